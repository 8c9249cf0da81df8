/**
 * Runs generated queries and `sql` templates on the driver that an application already has.
 *
 * ```ts
 * import { DatabaseSync } from "node:sqlite";
 *
 * const client = createNodeSqliteClient(new DatabaseSync(":memory:"));
 * client.all(sql`select ${1} + 1 as two`); // [{ two: 2 }]
 * ```
 *
 * @module
 */
export type {
  AsyncClient,
  Client,
  ClientOptions,
  Query,
  QueryEvent,
  RunResult,
  SyncClient,
} from "./query/client.ts";
export { createBunSqlClient } from "./postgres/bun_sql.ts";
export { createDenoPostgresClient } from "./postgres/deno_postgres.ts";
export { createPgClient } from "./postgres/pg.ts";
export { createPgliteClient } from "./postgres/pglite.ts";
export { createPostgresJsClient } from "./postgres/postgres_js.ts";
export { prettifyStandardSchemaError } from "./prettify_standard_schema_error.ts";
export { sql, type SqlFragment } from "./query/sql.ts";
export { createBetterSqlite3Client } from "./sqlite/better_sqlite3.ts";
export { createBunSqliteClient } from "./sqlite/bun_sqlite.ts";
export { createDenoSqliteClient } from "./sqlite/deno_sqlite.ts";
export { createNodeSqliteClient } from "./sqlite/node_sqlite.ts";
