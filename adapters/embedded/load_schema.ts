import { createHash } from "node:crypto";
import type { FilePlace } from "@safeql/core/internal/describe";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import { preludeOf } from "../prelude/prelude.ts";
import { Backend } from "./backend.ts";
import type { DataFolder, DataFolderCache } from "./data_folder.ts";
import { migrate, statementsToRun } from "./migrate.ts";
import type { migrateEmbedded } from "./migrate_embedded.ts";
import { holdsPassword, removeRows } from "./secrets.ts";
import { startEmptyBackend } from "./start_empty_backend.ts";

export interface EmbeddedOptions {
  /** Whether the migrated state is read from `cache` and written to it. */
  cacheSchema: boolean;
  cache?: DataFolderCache;
  /** Called before each statement, so that one that never ends can be named. */
  onProgress?(place: FilePlace): void;
}

export interface LoadedSchema {
  backend: Backend;
  gaps: Gap[];
}

/** Where a cached data folder keeps its gaps. Postgres ignores the file. */
const GAPS_FILE = "safeql_gaps.json";

/** Starts Postgres with a source's schema in it. Throws `SetupError`. */
export async function loadSchema(
  input: SchemaInput,
  { cacheSchema, onProgress, cache }: EmbeddedOptions,
): Promise<LoadedSchema> {
  const prelude = await preludeOf(input);
  const hook = await findHook(input);
  const statements = [
    ...prelude.statements,
    ...statementsToRun(input, hook && input.readSetup()),
  ];
  const archives = input.readExtensions();
  // What a plugin's `migrate` hook depends on is unknown, so its result is never cached.
  const key = cacheSchema && !hook
    ? stateKey(
      statements,
      [prelude.usesStoredSettings, input.platform],
      archives,
    )
    : undefined;
  const cached = key && await cache?.read(key);
  if (cached) {
    const gaps = readGaps(cached, statements);
    return { backend: await Backend.start(cached), gaps };
  }

  const { platform, searchPath, gaps } = prelude;
  const backend = await startEmptyBackend(cache, {
    platform,
    searchPath,
    archives,
    statements: statements.map(({ text }) => text),
  });
  try {
    await migrate(backend, statements, onProgress, prelude);
    await hook?.(input, (request) => backend.exchange(request));
    backend.query("discard all");
    const { addExtensionGaps } = await import("./lacking_extensions.ts");
    addExtensionGaps(gaps, backend, statements);
  } catch (error) {
    backend.stop();
    throw error;
  }
  const isKept = key && cache?.isWritable() &&
    !statements.some(holdsPassword) && removeRows(backend);
  if (!isKept) return { backend, gaps };
  const folder = backend.shutDown();
  folder.set(GAPS_FILE, new TextEncoder().encode(JSON.stringify(gaps)));
  cache!.write(key, folder);
  return { backend: await Backend.start(folder), gaps };
}

/** The state may have been built from another copy of the project, so each place is found anew. */
function readGaps(folder: DataFolder, statements: SchemaStatement[]): Gap[] {
  const gaps: Gap[] = JSON.parse(
    new TextDecoder().decode(folder.get(GAPS_FILE)!),
  );
  for (const { origin } of gaps) {
    if (origin) origin.place = statements[origin.index].placeOf();
  }
  return gaps;
}

async function findHook(
  input: SchemaInput,
): Promise<typeof migrateEmbedded | undefined> {
  if (input.plugins.length === 0 || input.source.kind !== "migrations") return;
  const { findPlugin } = await import("../postgres/plugin_hooks.ts");
  if (!await findPlugin(input, "migrate")) return;
  return (await import("./migrate_embedded.ts")).migrateEmbedded;
}

/** It leaves out paths and comments, so that copies of a project share one state. */
function stateKey(
  statements: SchemaStatement[],
  options: unknown[],
  archives: Record<string, Uint8Array>,
): string {
  const hash = createHash("sha256").update(JSON.stringify(options));
  for (const bytes of Object.values(archives)) hash.update(bytes);
  statements.forEach(({ file, placeOf: _, ...statement }, index) =>
    hash.update(
      JSON.stringify([statement, file === statements[index - 1]?.file]),
    )
  );
  return `schema-${hash.digest("base64url").slice(0, 22)}`;
}
