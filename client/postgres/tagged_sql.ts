import type { Row } from "../client.ts";
import {
  outcomeOf,
  type PostgresConnection,
  type StatementResult,
} from "./postgres_connection.ts";

/** What the client uses of postgres.js's `Sql` and of `Bun.SQL`, which follows it. */
export interface TaggedSql {
  unsafe(sql: string, args: never[]): PromiseLike<unknown>;
}

interface Pool {
  reserve(): PromiseLike<TaggedSql & { release(): unknown }>;
}

type RowList = Row[] & Omit<StatementResult, "rows">;

/** Adapts a pool, a reserved connection, or the `sql` that `begin` gives its callback. */
export function adaptTaggedSql(
  driver: TaggedSql,
  encode: (value: unknown) => unknown,
  mendRow?: (row: Row) => void,
): PostgresConnection {
  const inTransaction = "savepoint" in driver;
  const connection: PostgresConnection = {
    async query(sql, args) {
      const list = await driver.unsafe(sql, args.map(encode) as never[]);
      // A script gives a list of row lists.
      const [first] = list as unknown[];
      const lists = (Array.isArray(first) ? list : [list]) as RowList[];
      if (mendRow) lists.at(-1)?.forEach(mendRow);
      return outcomeOf(
        lists.map((rows) => ({
          rows,
          command: rows.command,
          count: rows.count,
        })),
      );
    },
    inTransaction: () => inTransaction,
  };
  if ("reserve" in driver && !("release" in driver) && !inTransaction) {
    connection.lease = async () => {
      const reserved = await (driver as Pool).reserve();
      return {
        query: adaptTaggedSql(reserved, encode, mendRow).query,
        release: () => reserved.release(),
      };
    };
  }
  return connection;
}
