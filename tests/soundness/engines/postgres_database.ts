// @ts-types="@types/pg"
import pg from "pg";
import { openEmbeddedEngine } from "../../../adapters/embedded/open_embedded_engine.ts";
import { openServerEngine } from "../../../adapters/server/open_server_engine.ts";
import { postgresSpec } from "../../support/postgres_engines.ts";
import type { PostgresServer } from "../../support/postgres_server.ts";
import { ScratchProject } from "../../support/scratch_project.ts";
import type { RealDatabase } from "./real_database.ts";

const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** A new database on a server. With `embedded`, statements are described by the embedded engine. */
export async function postgresDatabase(
  server: PostgresServer,
  { embedded = false } = {},
): Promise<RealDatabase> {
  const url = await server.createDatabase();
  const client = new pg.Client({
    connectionString: url,
    types: AS_TEXT,
    statement_timeout: 5000,
  });
  await client.connect();
  const applied: string[] = [];
  return {
    url,
    applied,
    async apply(script) {
      const passed = await client.query(script).then(() => true, () => false);
      if (passed) applied.push(script);
      return passed;
    },
    async rows(text, values = []) {
      await client.query("begin");
      const rows = await client.query({ text, values, rowMode: "array" })
        .then(({ rows }) => rows, (error: Error) => error);
      await client.query("rollback");
      return rows;
    },
    async openEngine() {
      if (!embedded) return await openServerEngine(postgresSpec(url));
      using project = new ScratchProject({ "schema.sql": applied.join(";\n") });
      const path = project.path("schema.sql");
      const spec = postgresSpec({ kind: "definitions", paths: [path] });
      return await openEmbeddedEngine(spec, { cacheSchema: false });
    },
    async [Symbol.asyncDispose]() {
      await client.end();
      await server.run(`drop database ${client.database} with (force)`);
    },
  };
}
