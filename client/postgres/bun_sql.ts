import type { AsyncClient, ClientOptions, Row } from "../query/client.ts";
import { valueText, withText } from "./value_text.ts";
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
  const connection = adaptTaggedSql(driver, encode, untypeArrays);
  return createPostgresClient(driver, connection, options);
}

/** Bun garbles a year outside 1 to 9999, and makes a null element of `jsonb[]` JSON's null. */
function encode(value: unknown): unknown {
  if (value instanceof Date) return valueText(value);
  if (!Array.isArray(value)) return withText(value);
  const copy = withText(value) as unknown[];
  value.forEach((element, index) => copy[index] = encode(element) ?? undefined);
  return copy;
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
