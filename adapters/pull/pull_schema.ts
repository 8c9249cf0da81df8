import { type EngineSpec, SetupError } from "@safeql/core/internal/describe";
import { type Backend, BackendDied } from "../embedded/backend.ts";
import { embeddedExtensions } from "../embedded/extensions.ts";
import { openEmbeddedSession } from "../embedded/embedded_session.ts";
import { startEmptyBackend } from "../embedded/start_empty_backend.ts";
import { connectToSource } from "../server/connect_to_source.ts";
import { migrationsFingerprint } from "./migrations_fingerprint.ts";
import { printPulledHeader } from "./pulled_header.ts";
import { readSchema, type Schema } from "./read_schema.ts";
import { writeSchemaSql } from "./write_schema_sql.ts";

export interface PulledSchema {
  /** The whole file. The same schema on the same Postgres version always gives the same text. */
  text: string;
  warnings: string[];
}

/** Whether a source may need what `deno lint` lacks: a server, or whatever a `migrate` hook uses. */
export function isPullable(spec: EngineSpec): boolean {
  return spec.dialect === "postgres" &&
    (isOnServer(spec) || spec.plugins.length > 0);
}

/** Reads a source's schema as SQL that the embedded Postgres loads. Throws `SetupError`. */
export async function pullSchema(spec: EngineSpec): Promise<PulledSchema> {
  const { source } = spec;
  const migrations = "path" in source
    ? migrationsFingerprint(source.path)
    : undefined;
  const schema = await (isOnServer(spec) ? fromServer : fromEmbedded)(spec);
  const backend = await startEmptyBackend();
  try {
    const { sql, warnings } = writeSchemaSql(
      schema,
      (script) => attempt(backend, script),
    );
    return { text: `${printPulledHeader(migrations)}\n\n${sql}\n`, warnings };
  } finally {
    backend.stop();
  }
}

function isOnServer({ source }: EngineSpec): boolean {
  return source.kind === "server" || source.kind === "plugin" ||
    "shadow" in source;
}

async function fromServer(spec: EngineSpec): Promise<Schema> {
  const extensions = await embeddedExtensions();
  const { connection, close } = await connectToSource(spec);
  try {
    // Reserved, so that a lost connection is not replaced by one outside the snapshot.
    const sql = await connection.watch(connection.sql.reserve());
    return await readSchema(
      (script) => connection.watch(connection.rows(script, sql)),
      extensions,
    ).finally(() => sql.release());
  } finally {
    await close();
  }
}

async function fromEmbedded(spec: EngineSpec): Promise<Schema> {
  const session = await openEmbeddedSession(spec, { cacheSchema: false });
  try {
    return await readSchema(
      (script) => session.query(script),
      await embeddedExtensions(),
    );
  } finally {
    await session.close();
  }
}

function attempt(backend: Backend, script: string): string | undefined {
  try {
    return backend.query(script).failure?.message;
  } catch (error) {
    if (!(error instanceof BackendDied)) throw error;
    throw new SetupError(
      `The embedded Postgres stopped (${error.message}) on \`${
        script.split("\n")[0]
      }\`, so this schema cannot be used offline. Use \`safeql check\` with the server.`,
    );
  }
}
