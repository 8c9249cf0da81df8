import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import type { DataFolder } from "./data_folder.ts";
import type { PostgresModule } from "./emscripten.ts";
import {
  type MoreExtensions,
  offerExtensions,
  pgliteFolder,
} from "./extensions.ts";

/** An instance of PGlite's WebAssembly in which Postgres has not started. */
export interface Instance {
  module: PostgresModule;
  /** The last lines that it wrote to standard error. */
  log: string[];
}

const LOG_LINES = 5;
const MAX_MEMORY_BYTES = 512 * 1024 * 1024;
const PAGE_BYTES = 64 * 1024;

let compiled: Promise<WebAssembly.Module> | undefined;

/** Postgres is compiled once for all of this thread's instances. */
export async function createInstance(
  data?: DataFolder,
  more?: MoreExtensions,
): Promise<Instance> {
  compiled ??= pgliteFolder().then((folder) =>
    WebAssembly.compile(readFileSync(join(folder, "pglite.wasm")))
  );
  const log: string[] = [];
  const pglite = await PGlite.create({
    noInitDb: true,
    pgliteWasmModule: await compiled,
    onStderr(line) {
      if (log.push(line) > LOG_LINES) log.shift();
      return false;
    },
  });
  const module = pglite.Module as unknown as PostgresModule;
  limitMemory(module.wasmMemory);
  await offerExtensions(module.FS, data, more);
  return { module, log };
}

/** PGlite allows 2 GB. Refused sooner, a runaway query ends in Postgres's own "out of memory". */
function limitMemory(memory: WebAssembly.Memory): void {
  const grow = memory.grow.bind(memory);
  memory.grow = (pages) => {
    if (memory.buffer.byteLength + pages * PAGE_BYTES > MAX_MEMORY_BYTES) {
      throw new RangeError("Out of memory");
    }
    return grow(pages);
  };
}
