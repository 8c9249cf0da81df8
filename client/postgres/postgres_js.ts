import type { AsyncClient, ClientOptions } from "../client.ts";
import { withArrayText } from "./array_literal.ts";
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
  // It would guess an array's type from the first element. Type 0 leaves that to the server.
  const encode = (value: unknown) =>
    Array.isArray(value) ? driver.typed(withArrayText(value), 0) : value;
  return createPostgresClient(driver, adaptTaggedSql(driver, encode), options);
}
