import { isOnServer, SetupError } from "@safeql/core/internal/describe";
import { type Backend, BackendDied } from "../embedded/backend.ts";
import type { DataFolderCache } from "../embedded/data_folder.ts";
import { openEmbeddedSession } from "../embedded/embedded_session.ts";
import { embeddedExtensions } from "../embedded/extensions.ts";
import { startEmptyBackend } from "../embedded/start_empty_backend.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import { connectToSource } from "../server/connect_to_source.ts";
import { readSchema, type Schema } from "./read_schema.ts";
import { type SchemaSql, writeSchemaSql } from "./write_schema_sql.ts";

/** Reads a source's schema as SQL that the embedded Postgres loads. Throws `SetupError`. */
export async function dumpSchema(
  input: SchemaInput,
  cache?: DataFolderCache,
): Promise<SchemaSql> {
  const schema =
    await (isOnServer(input.source)
      ? fromServer(input)
      : fromEmbedded(input, cache));
  const backend = await startEmptyBackend(cache, {
    statements: schema.objects.map(({ sql }) => sql),
  });
  try {
    return writeSchemaSql(schema, (script) => attempt(backend, script));
  } finally {
    backend.stop();
  }
}

async function fromServer(input: SchemaInput): Promise<Schema> {
  const extensions = await embeddedExtensions();
  const { connection, close } = await connectToSource(input);
  try {
    // Reserved, so that a lost connection is not replaced by one outside the snapshot.
    const sql = await connection.watch(connection.sql.reserve());
    return await readSchema(
      (script) => connection.watch(connection.rows(script, sql)),
      extensions,
      connection.setSearchPath,
    ).finally(() => sql.release());
  } finally {
    await close();
  }
}

async function fromEmbedded(
  input: SchemaInput,
  cache?: DataFolderCache,
): Promise<Schema> {
  const session = await openEmbeddedSession(input, {
    cacheSchema: false,
    cache,
  });
  try {
    // Its stand-ins are created again by name, as its builds are.
    const created = await session.query(
      "select extname from pg_catalog.pg_extension",
    );
    return await readSchema(
      (script) => session.query(script),
      created.flat() as string[],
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
