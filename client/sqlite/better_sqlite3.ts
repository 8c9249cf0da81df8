import type { ClientOptions, SyncClient } from "../client.ts";
import { type SqliteValue, withIntegers } from "./bind_values.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of better-sqlite3's `Database`. */
export interface BetterSqlite3Database {
  exec(sql: string): unknown;
  prepare(sql: string): {
    readonly reader: boolean;
    all(values: SqliteValue[]): unknown[];
    iterate(values: SqliteValue[]): Iterable<unknown>;
    run(
      values: SqliteValue[],
    ): { changes: number; lastInsertRowid: number | bigint };
  };
}

/** Wraps a `Database` of better-sqlite3. */
export function createBetterSqlite3Client<Driver extends BetterSqlite3Database>(
  database: Driver,
  options?: ClientOptions,
): SyncClient<Driver> {
  return createSqliteClient(database, {
    exec: (sql) => database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      const run = (values: SqliteValue[]) =>
        statement.run(withIntegers(values));
      if (!statement.reader) {
        // It refuses to read rows from a statement that has no columns.
        const none = (values: SqliteValue[]) => (run(values), []);
        return { all: none, iterate: none, run };
      }
      return {
        all: (values) => statement.all(withIntegers(values)),
        iterate: (values) => statement.iterate(withIntegers(values)),
        run,
      };
    },
  }, options);
}
