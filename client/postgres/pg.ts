import type { AsyncClient, ClientOptions } from "../query/client.ts";
import { createPostgresClient } from "./postgres_client.ts";
import { outcomeOf, type PostgresConnection } from "./postgres_connection.ts";
import { localText } from "./value_text.ts";

/** What the client uses of a `Pool`, `Client` or `PoolClient` of `pg`. */
export interface PgQueryable {
  query(config: { text: string; values: unknown[] }): Promise<PgResult>;
}

interface PgResult {
  rows: unknown[];
  command?: string;
  rowCount?: number | null;
}

interface PgConnection extends PgQueryable {
  getTransactionStatus?(): string | null;
  readyForQuery?: boolean;
}

interface PgPool extends PgQueryable {
  connect(): Promise<
    PgConnection & {
      release(destroy: boolean): void;
      on(event: "error", listener: () => void): void;
      off(event: "error", listener: () => void): void;
    }
  >;
}

/**
 * Wraps a `Pool` of `pg`, or a connected `Client`.
 *
 * ```ts ignore
 * import { Pool } from "pg";
 *
 * const client = createPgClient(new Pool({ connectionString: url }));
 * ```
 */
export function createPgClient<Driver extends PgQueryable>(
  driver: Driver,
  options?: ClientOptions,
): AsyncClient<Driver> {
  const connection = adapt(driver);
  if ("totalCount" in driver) {
    connection.lease = async () => {
      const leased = await (driver as unknown as PgPool).connect();
      // A lost connection fails its next query. With no listener it would also end the process.
      const ignore = () => {};
      leased.on("error", ignore);
      return {
        ...adapt(leased),
        release(broken) {
          if (!broken) leased.off("error", ignore);
          leased.release(broken);
        },
      };
    };
  }
  return createPostgresClient(driver, connection, options);
}

function adapt(driver: PgConnection): PostgresConnection {
  return {
    async query(text, args) {
      const values = args.map(withExactDates);
      // A script gives an array of results.
      const results = [await driver.query({ text, values })].flat();
      return outcomeOf(results.map((r) => ({ ...r, count: r.rowCount })));
    },
    inTransaction() {
      // While a query is under way, the status is that of the one before.
      const status = driver.readyForQuery && driver.getTransactionStatus?.();
      return status ? status !== "I" : undefined;
    },
  };
}

/** `pg` cuts a zone's offset to whole minutes, which moves a date from before standard time. */
function withExactDates(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withExactDates);
  if (!(value instanceof Date)) return value;
  if (value.getSeconds() === value.getUTCSeconds()) return value;
  return {
    toPostgres(prepare: (date: Date) => string) {
      const text = prepare(value);
      // It may be set to send UTC.
      return /\+00:00( BC)?$/.test(text) ? text : localText(value);
    },
  };
}
