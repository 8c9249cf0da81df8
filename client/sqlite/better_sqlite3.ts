import type { ClientOptions, SyncClient } from "../query/client.ts";
import { type SqliteValue, withIntegers } from "./bind_values.ts";
import { outline } from "./sql_text.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of better-sqlite3's `Database`. */
export interface BetterSqlite3Database {
  exec(sql: string): unknown;
  prepare(sql: string): {
    readonly reader: boolean;
    all(values: unknown): unknown[];
    iterate(values: unknown): Iterable<unknown>;
    run(values: unknown): unknown;
  };
}

/**
 * Wraps a `Database` of better-sqlite3.
 *
 * ```ts ignore
 * import Database from "better-sqlite3";
 *
 * const client = createBetterSqlite3Client(new Database("app.db"));
 * ```
 */
export function createBetterSqlite3Client<Driver extends BetterSqlite3Database>(
  database: Driver,
  options?: ClientOptions,
): SyncClient<Driver> {
  return createSqliteClient(database, {
    exec: (sql) => database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      // It takes `?1` for a parameter named "1".
      const numbered = /\?\d/.test(outline(sql));
      const bind = (values: SqliteValue[]): object =>
        numbered
          ? Object.fromEntries(withIntegers(values).map((v, i) => [i + 1, v]))
          : withIntegers(values);
      if (!statement.reader) {
        // It refuses to read rows from a statement that has no columns.
        const none = (
          values: SqliteValue[],
        ) => (statement.run(bind(values)), []);
        return { all: none, iterate: none };
      }
      return {
        all: (values) => statement.all(bind(values)),
        iterate: (values) => statement.iterate(bind(values)),
      };
    },
  }, options);
}
