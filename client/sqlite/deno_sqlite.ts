import type { ClientOptions, SyncClient } from "../query/client.ts";
import type { SqliteValue } from "./bind_values.ts";
import { withLargeReals } from "./large_reals.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of `@db/sqlite`'s `Database`. */
export interface DenoSqliteDatabase {
  exec(sql: string): unknown;
  prepare(sql: string): DenoSqliteStatement;
}

interface DenoSqliteStatement {
  enableInt64(): unknown;
  disableParseJson(): unknown;
  columnNames?(): string[];
  all(...values: SqliteValue[]): unknown[];
  iter(...values: SqliteValue[]): Iterable<unknown>;
  finalize(): void;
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
      let statement = database.prepare(sql);
      const names = statement.columnNames?.() ?? [];
      const bind = (given: SqliteValue[]) => {
        const { text, values } = withLargeReals(sql, given);
        if (text !== sql) {
          finalize(statement);
          statement = database.prepare(text);
        }
        // By default it cuts integers to 32 bits, and parses what JSON functions return.
        statement.enableInt64();
        statement.disableParseJson();
        // It pastes each name between quotes into JavaScript source.
        statement.columnNames = () =>
          names.map((name) => JSON.stringify(name).slice(1, -1));
        return values;
      };
      return {
        all(given) {
          const values = bind(given);
          return statement.all(...values);
        },
        iterate(given) {
          const values = bind(given);
          return statement.iter(...values);
        },
        finalize: () => finalize(statement),
      };
    },
  }, options);
}

function finalize(statement: DenoSqliteStatement): void {
  try {
    statement.finalize();
  } catch (error) {
    // It repeats the code of a step that failed, which would replace that step's message.
    if ((error as Error).name !== "SqliteError") throw error;
  }
}
