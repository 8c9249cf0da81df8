import type { ClientOptions, SyncClient } from "../query/client.ts";
import { type SqliteValue, withIntegers } from "./bind_values.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of `bun:sqlite`'s `Database`. */
export interface BunSqliteDatabase {
  run(sql: string): unknown;
  prepare(sql: string): BunSqliteStatement;
}

interface BunSqliteStatement {
  all(...values: SqliteValue[]): unknown[];
  iterate(...values: SqliteValue[]): Iterable<unknown>;
  finalize(): void;
}

/**
 * Wraps a `Database` of `bun:sqlite`.
 *
 * ```ts ignore
 * import { Database } from "bun:sqlite";
 *
 * const client = createBunSqliteClient(new Database("app.db"));
 * ```
 */
export function createBunSqliteClient<Driver extends BunSqliteDatabase>(
  database: Driver,
  options?: ClientOptions,
): SyncClient<Driver> {
  return createSqliteClient(database, {
    exec: (sql) => database.run(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      return {
        all: (values) => statement.all(...withIntegers(values)),
        iterate: (values) => statement.iterate(...withIntegers(values)),
        finalize: () => statement.finalize(),
      };
    },
  }, options);
}
