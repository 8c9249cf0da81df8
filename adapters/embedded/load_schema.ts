import {
  type EngineSpec,
  type FilePlace,
  SetupError,
} from "@safeql/core/internal/describe";
import { buildId } from "../cache/build_id.ts";
import { digest } from "../cache/digest.ts";
import {
  applyStatements,
  readSchemaStatements,
  type SchemaStatement,
} from "../migrations/mod.ts";
import { Backend, BackendDied } from "./backend.ts";
import { explainFailure } from "./explain_failure.ts";
import { holdsPassword, removeRows } from "./secrets.ts";
import { concernsOnlyServer, repairWithStandIn } from "./stand_ins.ts";
import { startEmptyBackend } from "./start_empty_backend.ts";
import { StateCache } from "./state_cache.ts";

export interface LoadOptions {
  /** Whether the migrated state is read from the user's cache and written to it. */
  cacheSchema: boolean;
  /** Called before each statement, so that one that never ends can be named. */
  onProgress?(place: FilePlace): void;
}

/** Starts Postgres with a source's schema in it. Throws `SetupError`. */
export async function loadSchema(
  spec: EngineSpec,
  { cacheSchema, onProgress }: LoadOptions,
): Promise<Backend> {
  const cache = new StateCache();
  const hooked = await loadByHook(spec, cache);
  if (hooked) return hooked;

  const statements = readStatements(spec);
  const key = cacheSchema ? stateKey(statements) : undefined;
  const cached = key && cache.read(key);
  if (cached) return Backend.start(cached);

  const backend = await build(
    cache,
    (backend) => migrate(backend, statements, onProgress),
  );
  if (!key || !cache.isWritable() || statements.some(holdsPassword)) {
    return backend;
  }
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
    removeRows(backend);
    return backend;
  } catch (error) {
    backend.stop();
    throw error;
  }
}

function readStatements({ source }: EngineSpec): SchemaStatement[] {
  const statements = readSchemaStatements(source, "postgres")
    .filter(({ text }) => !concernsOnlyServer(text));
  const last = statements.at(-1);
  // A pulled schema ends by setting its server's search path, which is meant to last.
  return source.kind === "pulled" && last
    ? [...statements, {
      ...last,
      text: "alter database postgres set search_path from current",
    }]
    : statements;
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

async function migrate(
  backend: Backend,
  statements: SchemaStatement[],
  onProgress: LoadOptions["onProgress"],
): Promise<void> {
  let current: FilePlace | undefined;
  try {
    await applyStatements(statements, {
      run: (sql, rows) => Promise.resolve(backend.query(sql, rows).failure),
      repair: repairWithStandIn,
      explain: explainFailure,
      onProgress(place) {
        current = place;
        onProgress?.(place);
      },
    });
  } catch (error) {
    if (!(error instanceof BackendDied)) throw error;
    throw new SetupError(
      `The embedded Postgres stopped on this statement: ${error.message}. Simplify it, or set connectionUrl to use your own server.`,
      current,
    );
  }
}
