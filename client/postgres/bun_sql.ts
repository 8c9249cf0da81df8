import type { AsyncClient, ClientOptions, Row } from "../client.ts";
import { withArrayText } from "./array_literal.ts";
import { createPostgresClient } from "./postgres_client.ts";
import { adaptTaggedSql, type TaggedSql } from "./tagged_sql.ts";

/**
 * Wraps a `Bun.SQL` for Postgres: a pool, a reserved connection or a transaction.
 *
 * ```ts ignore
 * import { SQL } from "bun";
 *
 * const client = createBunSqlClient(new SQL(url));
 * ```
 */
export function createBunSqlClient<Driver extends TaggedSql>(
  driver: Driver,
  options?: ClientOptions,
): AsyncClient<Driver> {
  const { adapter = "postgres" } =
    (driver as { options?: { adapter?: string } }).options ?? {};
  if (adapter !== "postgres") {
    throw new TypeError(
      `createBunSqlClient takes a Bun.SQL for Postgres, but this one is for ${adapter}. For SQLite, pass a Database of bun:sqlite to createBunSqliteClient.`,
    );
  }
  const connection = adaptTaggedSql(driver, withArrayText, untypeArrays);
  return createPostgresClient(driver, connection, options);
}

/** Bun gives `int4[]` and `float4[]` as typed arrays, but only if the query has parameters. */
function untypeArrays(row: Row): void {
  for (const name in row) {
    const value = row[name];
    if (value instanceof Int32Array || value instanceof Float32Array) {
      row[name] = Array.from(value);
    }
  }
}
