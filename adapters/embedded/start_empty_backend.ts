import { Buffer } from "node:buffer";
import { brotliDecompressSync } from "node:zlib";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import type { Prelude } from "../prelude/prelude.ts";
import { Backend } from "./backend.ts";
import {
  type DataFolder,
  type DataFolderCache,
  unpackDataFolder,
} from "./data_folder.ts";
import {
  addProjectArchives,
  librariesToPreload,
  type MoreExtensions,
} from "./extensions.ts";

/** What must be settled before Postgres starts. */
export interface StartOptions {
  platform?: Prelude["platform"];
  searchPath?: string[];
  /** The project's own builds of extensions, by name. */
  archives?: Record<string, Uint8Array>;
  /** The statements that it will be given, as far as they are known. */
  statements?: string[];
}

/** Starts Postgres on a database that has nothing of the project's. */
export async function startEmptyBackend(
  cache?: DataFolderCache,
  { platform, searchPath, archives = {}, statements = [] }: StartOptions = {},
): Promise<Backend> {
  const { STAND_IN_FILES } = await import("./lacking_extensions.ts");
  const folder = platform
    ? await platformFolder(platform, STAND_IN_FILES, cache)
    : await emptyFolder(cache);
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
  return Backend.start(folder, STAND_IN_FILES);
}

/** We ship initdb's result, since running it takes seconds. */
async function emptyFolder(cache?: DataFolderCache): Promise<DataFolder> {
  let folder = await cache?.read("empty");
  if (!folder) {
    const { EMPTY_DATABASE } = await import("./empty_database.ts");
    folder = unpackDataFolder(
      brotliDecompressSync(Buffer.from(EMPTY_DATABASE, "base64")),
    );
    cache?.write("empty", folder);
  }
  return folder;
}

/** It is kept apart from a project's state, so that an edit to a migration does not build it again. */
async function platformFolder(
  { name, statements }: NonNullable<Prelude["platform"]>,
  standIns: MoreExtensions,
  cache?: DataFolderCache,
): Promise<DataFolder> {
  const cached = await cache?.read(name);
  if (cached) return cached;
  const backend = await Backend.start(await emptyFolder(cache), standIns);
  for (const { text } of statements) {
    const { failure } = backend.query(text);
    if (!failure) continue;
    backend.stop();
    throw new Error(`The platform "${name}" does not load: ${failure.message}`);
  }
  const folder = backend.shutDown();
  cache?.write(name, folder);
  return folder;
}

function settingLine(name: string, list: string[]): string {
  const value = list.map(quoteIdentifier).join(", ")
    .replace(/['\\]/g, "$&$&").replaceAll("\n", "\\n");
  return `${name} = '${value}'\n`;
}
