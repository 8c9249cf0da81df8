import { createHash } from "node:crypto";
import type { FilePlace } from "@safeql/core/internal/describe";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import { Backend } from "./backend.ts";
import type { DataFolderCache } from "./data_folder.ts";
import { migrate, statementsToRun } from "./migrate.ts";
import { holdsPassword, removeRows } from "./secrets.ts";
import { startEmptyBackend } from "./start_empty_backend.ts";

export interface EmbeddedOptions {
  /** Whether the migrated state is read from `cache` and written to it. */
  cacheSchema: boolean;
  cache?: DataFolderCache;
  /** Called before each statement, so that one that never ends can be named. */
  onProgress?(place: FilePlace): void;
}

/** Starts Postgres with a source's schema in it. Throws `SetupError`. */
export async function loadSchema(
  input: SchemaInput,
  { cacheSchema, onProgress, cache }: EmbeddedOptions,
): Promise<Backend> {
  const hooked = await loadByHook(input, cache);
  if (hooked) return hooked;

  const statements = statementsToRun(input);
  const key = cacheSchema ? stateKey(statements) : undefined;
  const cached = key && await cache?.read(key);
  if (cached) return Backend.start(cached);

  const backend = await build(
    cache,
    (backend) => migrate(backend, statements, onProgress),
  );
  const isKept = key && cache?.isWritable() &&
    !statements.some(holdsPassword) && removeRows(backend);
  if (!isKept) return backend;
  const folder = backend.shutDown();
  cache!.write(key, folder);
  return Backend.start(folder);
}

/** What a plugin's `migrate` hook depends on is unknown, so its result is never cached. */
async function loadByHook(
  input: SchemaInput,
  cache?: DataFolderCache,
): Promise<Backend | undefined> {
  if (input.plugins.length === 0 || input.source.kind !== "migrations") return;
  const { findPlugin } = await import("../postgres/plugin_hooks.ts");
  if (!await findPlugin(input, "migrate")) return;
  const { migrateEmbedded } = await import("./migrate_embedded.ts");
  return build(
    cache,
    (backend) => migrateEmbedded(input, (request) => backend.exchange(request)),
  );
}

async function build(
  cache: DataFolderCache | undefined,
  fill: (backend: Backend) => Promise<unknown>,
): Promise<Backend> {
  const backend = await startEmptyBackend(cache);
  try {
    await fill(backend);
    backend.query("discard all");
    return backend;
  } catch (error) {
    backend.stop();
    throw error;
  }
}

/** It leaves out paths and comments, so that copies of a project share one state. */
function stateKey(statements: SchemaStatement[]): string {
  const hash = createHash("sha256");
  statements.forEach(({ text, copyData, file }, index) =>
    hash.update(
      JSON.stringify([text, copyData, file === statements[index - 1]?.file]),
    )
  );
  return `schema-${hash.digest("base64url").slice(0, 22)}`;
}
