import type { ClientOptions, SyncClient } from "../client.ts";
import { type SqliteValue, withIntegers } from "./bind_values.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of `node:sqlite`'s `DatabaseSync`. */
export interface NodeSqliteDatabase {
  exec(sql: string): unknown;
  prepare(sql: string): {
    all(...values: SqliteValue[]): object[];
    iterate(...values: SqliteValue[]): Iterable<object>;
    run(
      ...values: SqliteValue[]
    ): { changes: number | bigint; lastInsertRowid: number | bigint };
  };
}

/**
 * Wraps a `DatabaseSync` of `node:sqlite`.
 *
 * ```ts ignore
 * import { DatabaseSync } from "node:sqlite";
 *
 * const client = createNodeSqliteClient(new DatabaseSync("app.db"));
 * ```
 */
export function createNodeSqliteClient<Driver extends NodeSqliteDatabase>(
  database: Driver,
  options?: ClientOptions,
): SyncClient<Driver> {
  return createSqliteClient(database, {
    exec: (sql) => database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      // Its rows have no prototype, unlike every other driver's.
      return {
        all: (values) =>
          statement.all(...withIntegers(values)).map((row) => ({ ...row })),
        *iterate(values) {
          for (const row of statement.iterate(...withIntegers(values))) {
            yield { ...row };
          }
        },
        run(values) {
          const result = statement.run(...withIntegers(values));
          return { ...result, changes: Number(result.changes) };
        },
      };
    },
  }, options);
}
