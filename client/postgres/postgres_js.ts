import type { AsyncClient, ClientOptions } from "../query/client.ts";
import { withText } from "./value_text.ts";
import { createPostgresClient } from "./postgres_client.ts";
import { adaptTaggedSql, type TaggedSql } from "./tagged_sql.ts";

/** What the client uses of postgres.js's `Sql`. */
export interface PostgresJsSql extends TaggedSql {
  typed(value: unknown, oid: number): unknown;
}

/**
 * Wraps the `sql` of postgres.js: a pool, a reserved connection or a transaction.
 *
 * ```ts ignore
 * import postgres from "postgres";
 *
 * const client = createPostgresJsClient(postgres(url));
 * ```
 */
export function createPostgresJsClient<Driver extends PostgresJsSql>(
  driver: Driver,
  options?: ClientOptions,
): AsyncClient<Driver> {
  // Only version 3's parameters have this key.
  const old = "array" in (driver.typed(null, 0) as object);
  const encode = old
    ? (value: unknown) =>
      Array.isArray(value)
        ? driver.typed(withText(value), arrayType(value))
        : withText(value)
    : (value: unknown) => withText(value, { dates: false });
  return createPostgresClient(driver, adaptTaggedSql(driver, encode), options);
}

/**
 * Version 3 would declare the type of an array's first element, which fails. Type 0 leaves it to the
 * server. Dates are `timestamptz[]`, so that they are converted as a Date alone is.
 */
function arrayType(array: unknown[]): number {
  const elements = array.flat(Infinity).filter((element) => element != null);
  const dates = elements.every((element) => element instanceof Date);
  return dates && elements.length > 0 ? 1185 : 0;
}
