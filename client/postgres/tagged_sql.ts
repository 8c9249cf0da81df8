import type { Row } from "../query/client.ts";
import {
  outcomeOf,
  type PostgresConnection,
  type StatementResult,
} from "./postgres_connection.ts";
import { mayReturnRows, splitScript } from "./split_script.ts";

/** What the client uses of postgres.js's `Sql` and of `Bun.SQL`, which follows it. */
export interface TaggedSql {
  unsafe(sql: string, args: never[]): PromiseLike<unknown>;
}

interface Pool {
  options?: { max?: number };
  reserve(): PromiseLike<TaggedSql & { release(): unknown }>;
}

type RowList = Row[] & Omit<StatementResult, "rows">;

/** Adapts a pool, a reserved connection, or the `sql` that `begin` gives its callback. */
export function adaptTaggedSql(
  driver: TaggedSql,
  encode: (value: unknown) => unknown,
  fixRow?: (row: Row) => void,
): PostgresConnection {
  const adapt = (handle: TaggedSql): PostgresConnection => ({
    async query(sql, args) {
      const list = await handle.unsafe(sql, args.map(encode) as never[]);
      // A script gives a list of row lists.
      const [first] = list as unknown[];
      const lists = (Array.isArray(first) ? list : [list]) as RowList[];
      if (fixRow) lists.at(-1)?.forEach(fixRow);
      const outcome = outcomeOf(
        lists.map((rows) => ({
          // After a query that failed midway, postgres.js 3 starts its rows with holes.
          rows: 0 in rows ? rows : rows.filter(Boolean),
          command: rows.command,
          count: rows.count,
        })),
      );
      // In postgres.js 3, a script's statement that has no rows takes those of the one before.
      const [, ...later] = sql.includes(";") ? splitScript(sql) : [];
      const stale = later.length > 0 && !mayReturnRows(later.at(-1)!);
      return stale ? { ...outcome, rows: [] } : outcome;
    },
  });
  if ("savepoint" in driver) {
    return { ...adapt(driver), inTransaction: () => true };
  }
  if (!("reserve" in driver) || "release" in driver) return adapt(driver);

  const pool = driver as Pool;
  if (Number(pool.options?.max) === 1) {
    // The application may send BEGIN to a pool of one, and to release a reservation would roll that back.
    let handle = driver as TaggedSql;
    return {
      query: (sql, args) => adapt(handle).query(sql, args),
      async reserve() {
        const reserved = handle = await pool.reserve();
        return () => {
          handle = driver;
          return reserved.release();
        };
      },
    };
  }
  return {
    ...adapt(driver),
    async lease() {
      const reserved = await pool.reserve();
      return {
        ...adapt(reserved),
        // A larger pool refuses BEGIN.
        inTransaction: () => false,
        release: () => reserved.release(),
      };
    },
  };
}
