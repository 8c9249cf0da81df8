import { PGlite } from "@electric-sql/pglite";
import type { PostgresModule } from "./emscripten.ts";
import { offerExtensions } from "./extensions.ts";
import { postgresModule } from "./pglite_files.ts";

/** An instance of PGlite's WebAssembly in which Postgres has not started. */
export interface Instance {
  module: PostgresModule;
  /** The last lines that it wrote to standard error. */
  log: string[];
}

const LOG_LINES = 5;
const MAX_MEMORY_BYTES = 512 * 1024 * 1024;
const PAGE_BYTES = 64 * 1024;

let preloaded: Promise<Instance> | undefined;

/** Starts on the next instance, whose files are read and compiled on other threads meanwhile. */
export function preloadInstance(): void {
  preloaded ??= loadInstance();
  // Whoever takes it meets the failure.
  preloaded.catch(() => {});
}

/** An instance that nobody else has. */
export function takeInstance(): Promise<Instance> {
  const instance = preloaded ?? loadInstance();
  preloaded = undefined;
  return instance;
}

async function loadInstance(): Promise<Instance> {
  const log: string[] = [];
  const pglite = await PGlite.create({
    noInitDb: true,
    pgliteWasmModule: await postgresModule(),
    onStderr(line) {
      if (log.push(line) > LOG_LINES) log.shift();
      return false;
    },
  });
  const module = pglite.Module as unknown as PostgresModule;
  limitMemory(module.wasmMemory);
  await offerExtensions(module.FS);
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
