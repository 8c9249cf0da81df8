// This imports little, so that PGlite's files can be on their way while the rest of the engine is imported.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { citext } from "@electric-sql/pglite/contrib/citext";

let compiled: Promise<WebAssembly.Module> | undefined;

/** An extension's `setup` says where its archive is, however its package was installed. */
export async function archivePath(
  extension: { setup: unknown },
): Promise<string> {
  const setup = extension.setup as () => Promise<{ bundlePath: URL }>;
  return fileURLToPath((await setup()).bundlePath);
}

/** The folder that holds PGlite's WebAssembly and its extensions' archives. */
export async function pgliteFolder(): Promise<string> {
  return dirname(await archivePath(citext));
}

/** Postgres, compiled once for all of this thread's instances. */
export function postgresModule(): Promise<WebAssembly.Module> {
  return compiled ??= pgliteFolder().then((folder) =>
    WebAssembly.compile(readFileSync(join(folder, "pglite.wasm")))
  );
}
