import type { AsyncClient, ClientOptions } from "../query/client.ts";
import { createPostgresClient } from "./postgres_client.ts";
import { outcomeOf, type PostgresConnection } from "./postgres_connection.ts";
import { runApart } from "./run_apart.ts";
import { localText, valueText } from "./value_text.ts";

/** What the client uses of a `Client` or `Transaction` of `@db/postgres`. */
export interface DenoPostgresConnection {
  queryObject(config: Config): Promise<Result<unknown>>;
  queryArray?(config: Config): Promise<
    Result<unknown[]> & { rowDescription?: { columns: { name: string }[] } }
  >;
}

interface Config {
  text: string;
  args: unknown[];
}

interface Result<Row> {
  rows: Row[];
  rowCount?: number;
  command?: string;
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
  const direct: PostgresConnection = {
    async query(text, values) {
      const config = { text, args: values.map(encode) };
      const { rows, command, rowCount } = await queryRows(driver, config);
      return outcomeOf([{ rows, command, count: rowCount }]);
    },
    inTransaction: () => "savepoint" in driver || undefined,
  };
  return {
    ...direct,
    query: (sql, args) =>
      args.length > 0 ? direct.query(sql, args) : runApart(direct, sql),
  };
}

/** The driver sends local time too, but garbles an old date, and bytes in an array. */
function encode(value: unknown): unknown {
  return Array.isArray(value) || value instanceof Date
    ? valueText(value, localText)
    : value;
}

/** `queryObject` throws if two columns have one name, but only after the statement has run. */
async function queryRows(
  driver: DenoPostgresConnection,
  config: Config,
): Promise<Result<unknown>> {
  if (!driver.queryArray) return await driver.queryObject(config);
  const { rows, rowDescription, command, rowCount } = await driver.queryArray(
    config,
  );
  const columns = rowDescription?.columns ?? [];
  const toObject = (row: unknown[]) =>
    Object.fromEntries(columns.map(({ name }, i) => [name, row[i]]));
  return { rows: rows.map(toObject), command, rowCount };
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
