import { Buffer } from "node:buffer";
import { brotliDecompressSync } from "node:zlib";
import { Backend } from "./backend.ts";
import { type DataFolderCache, unpackDataFolder } from "./data_folder.ts";

/** Starts Postgres on an empty database. We ship initdb's result, since running it takes seconds. */
export async function startEmptyBackend(
  cache?: DataFolderCache,
): Promise<Backend> {
  let folder = await cache?.read("empty");
  if (!folder) {
    const { EMPTY_DATABASE } = await import("./empty_database.ts");
    folder = unpackDataFolder(
      brotliDecompressSync(Buffer.from(EMPTY_DATABASE, "base64")),
    );
    cache?.write("empty", folder);
  }
  return Backend.start(folder);
}
