import type { EngineSpec, FilePlace } from "@safeql/core/internal/describe";
import { buildId } from "../cache/build_id.ts";
import { digest } from "../cache/digest.ts";
import type { SchemaStatement } from "../migrations/mod.ts";
import { Backend } from "./backend.ts";
import { preloadInstance } from "./instance.ts";
import { migrate, readStatements } from "./migrate.ts";
import { holdsPassword, removeRows } from "./secrets.ts";
import { startEmptyBackend } from "./start_empty_backend.ts";
import { StateCache } from "./state_cache.ts";

export interface LoadOptions {
  /** Whether the migrated state is read from the user's cache and written to it. */
  cacheSchema: boolean;
  /** The user's, by default. */
  cache?: StateCache;
  /** Called before each statement, so that one that never ends can be named. */
  onProgress?(place: FilePlace): void;
}

/** Starts Postgres with a source's schema in it. Throws `SetupError`. */
export async function loadSchema(
  spec: EngineSpec,
  { cacheSchema, onProgress, cache = new StateCache() }: LoadOptions,
): Promise<Backend> {
  preloadInstance();
  const hooked = await loadByHook(spec, cache);
  if (hooked) return hooked;

  const statements = readStatements(spec.source);
  const key = cacheSchema ? stateKey(statements) : undefined;
  const cached = key && await cache.read(key);
  if (cached) return Backend.start(cached);

  const backend = await build(
    cache,
    (backend) => migrate(backend, statements, onProgress),
  );
  const isKept = key && cache.isWritable() &&
    !statements.some(holdsPassword) && removeRows(backend);
  if (!isKept) return backend;
  preloadInstance();
  const folder = backend.shutDown();
  cache.write(key, folder);
  return Backend.start(folder);
}

/** What a plugin's `migrate` hook depends on is unknown, so its result is never cached. */
async function loadByHook(
  spec: EngineSpec,
  cache: StateCache,
): Promise<Backend | undefined> {
  if (spec.plugins.length === 0 || spec.source.kind !== "migrations") return;
  const { findPlugin } = await import("../server/plugin_hooks.ts");
  if (!await findPlugin(spec, "migrate")) return;
  const { migrateEmbedded } = await import("../server/migrate_embedded.ts");
  return build(
    cache,
    (backend) => migrateEmbedded(spec, (request) => backend.exchange(request)),
  );
}

async function build(
  cache: StateCache,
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
  const content = statements.map(({ text, copyData, file }, index) => [
    text,
    copyData && digest(copyData),
    file === statements[index - 1]?.file,
  ]);
  return `schema-${digest(JSON.stringify([buildId(), content]))}`;
}
