import type { ClientOptions, SyncClient } from "../client.ts";
import type { SqliteValue } from "./bind_values.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of `@db/sqlite`'s `Database`. */
export interface DenoSqliteDatabase {
  readonly lastInsertRowId: number | bigint;
  exec(sql: string): unknown;
  prepare(sql: string): {
    enableInt64(): unknown;
    disableParseJson(): unknown;
    all(...values: SqliteValue[]): unknown[];
    iter(...values: SqliteValue[]): Iterable<unknown>;
    run(...values: SqliteValue[]): number;
    finalize(): void;
  };
}

/**
 * Wraps a `Database` of `@db/sqlite`.
 *
 * ```ts ignore
 * import { Database } from "@db/sqlite";
 *
 * const client = createDenoSqliteClient(new Database("app.db"));
 * ```
 */
export function createDenoSqliteClient<Driver extends DenoSqliteDatabase>(
  database: Driver,
  options?: ClientOptions,
): SyncClient<Driver> {
  return createSqliteClient(database, {
    exec: (sql) => database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      // By default it cuts integers to 32 bits, and parses what JSON functions return.
      statement.enableInt64();
      statement.disableParseJson();
      return {
        all: (values) => statement.all(...values),
        iterate: (values) => statement.iter(...values),
        run: (values) => ({
          changes: statement.run(...values),
          lastInsertRowid: database.lastInsertRowId,
        }),
        finalize() {
          try {
            statement.finalize();
          } catch (error) {
            // It repeats the code of a step that failed, which would replace that step's message.
            if ((error as Error).name !== "SqliteError") throw error;
          }
        },
      };
    },
  }, options);
}
