import type { AsyncClient, ClientOptions } from "../client.ts";
import { arrayLiteral } from "./array_literal.ts";
import { createPostgresClient } from "./postgres_client.ts";
import { outcomeOf, type PostgresConnection } from "./postgres_connection.ts";

/** What the client uses of a `Client` of `@db/postgres`. */
export interface DenoPostgresConnection {
  queryObject(
    config: { text: string; args: unknown[] },
  ): Promise<{ rows: unknown[]; rowCount?: number; command?: string }>;
}

/** What the client uses of a `Pool` of `@db/postgres`. */
export interface DenoPostgresPool {
  connect(): Promise<DenoPostgresConnection & { release(): unknown }>;
}

/**
 * Wraps a `Pool` of `@db/postgres`, a connected `Client`, or a `Transaction` that has begun.
 *
 * ```ts ignore
 * import { Pool } from "@db/postgres";
 *
 * const client = createDenoPostgresClient(new Pool(url, 10));
 * ```
 */
export function createDenoPostgresClient<
  Driver extends DenoPostgresConnection | DenoPostgresPool,
>(driver: Driver, options?: ClientOptions): AsyncClient<Driver> {
  const connection = "queryObject" in driver
    ? adapt(driver)
    : adaptPool(driver);
  return createPostgresClient(driver, connection, options);
}

function adapt(driver: DenoPostgresConnection): PostgresConnection {
  return {
    async query(text, values) {
      // As text, an array does not depend on which elements the driver can encode.
      const args = values.map((value) =>
        Array.isArray(value) ? arrayLiteral(value) : value
      );
      const { rows, command, rowCount } = await driver.queryObject({
        text,
        args,
      });
      return outcomeOf([{ rows, command, count: rowCount }]);
    },
    inTransaction: () => "savepoint" in driver || undefined,
  };
}

function adaptPool(pool: DenoPostgresPool): PostgresConnection {
  const lease = async () => {
    const leased = await pool.connect();
    return { query: adapt(leased).query, release: () => leased.release() };
  };
  return {
    lease,
    async query(sql, args) {
      const leased = await lease();
      try {
        return await leased.query(sql, args);
      } finally {
        await leased.release();
      }
    },
  };
}
