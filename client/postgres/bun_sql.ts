import type { AsyncClient, ClientOptions } from "../client.ts";
import { withArrayText } from "./array_literal.ts";
import { createPostgresClient } from "./postgres_client.ts";
import { adaptTaggedSql, type TaggedSql } from "./tagged_sql.ts";

/** Wraps a `Bun.SQL` for Postgres: a pool, a reserved connection or a transaction. */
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
  const connection = adaptTaggedSql(driver, withArrayText);
  return createPostgresClient(driver, connection, options);
}
