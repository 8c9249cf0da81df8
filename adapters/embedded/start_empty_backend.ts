import { Buffer } from "node:buffer";
import { brotliDecompressSync } from "node:zlib";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import { Backend } from "./backend.ts";
import { type DataFolderCache, unpackDataFolder } from "./data_folder.ts";
import { addProjectArchives, librariesToPreload } from "./extensions.ts";

/** What must be settled before Postgres starts. */
export interface StartOptions {
  searchPath?: string[];
  /** The project's own builds of extensions, by name. */
  archives?: Record<string, Uint8Array>;
  /** The statements that it will be given, as far as they are known. */
  statements?: string[];
}

/** Starts Postgres on an empty database. We ship initdb's result, since running it takes seconds. */
export async function startEmptyBackend(
  cache?: DataFolderCache,
  { searchPath, archives = {}, statements = [] }: StartOptions = {},
): Promise<Backend> {
  let folder = await cache?.read("empty");
  if (!folder) {
    const { EMPTY_DATABASE } = await import("./empty_database.ts");
    folder = unpackDataFolder(
      brotliDecompressSync(Buffer.from(EMPTY_DATABASE, "base64")),
    );
    cache?.write("empty", folder);
  }
  addProjectArchives(folder, archives);
  // As defaults, these outlast a RESET ALL, and stay with a cached state.
  const settings = Object.entries({
    search_path: searchPath,
    shared_preload_libraries: librariesToPreload(statements),
  }).map(([name, list]) => list?.length ? settingLine(name, list) : "");
  folder.set(
    "postgresql.auto.conf",
    new TextEncoder().encode(settings.join("")),
  );
  const { STAND_IN_FILES } = await import("./lacking_extensions.ts");
  return Backend.start(folder, STAND_IN_FILES);
}

function settingLine(name: string, list: string[]): string {
  const value = list.map(quoteIdentifier).join(", ")
    .replace(/['\\]/g, "$&$&").replaceAll("\n", "\\n");
  return `${name} = '${value}'\n`;
}
