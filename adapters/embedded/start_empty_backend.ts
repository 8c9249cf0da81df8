import { Buffer } from "node:buffer";
import { brotliDecompressSync } from "node:zlib";
import { buildId } from "../cache/build_id.ts";
import { Backend } from "./backend.ts";
import { unpackDataFolder } from "./data_folder.ts";
import { StateCache } from "./state_cache.ts";

/** Starts Postgres on an empty database. We ship initdb's result, since running it takes seconds. */
export async function startEmptyBackend(
  cache: StateCache = new StateCache(),
): Promise<Backend> {
  const key = `empty-${buildId()}`;
  let folder = await cache.read(key);
  if (!folder) {
    const { EMPTY_DATABASE } = await import("./empty_database.ts");
    folder = unpackDataFolder(
      brotliDecompressSync(Buffer.from(EMPTY_DATABASE, "base64")),
    );
    cache.write(key, folder);
  }
  return Backend.start(folder);
}
