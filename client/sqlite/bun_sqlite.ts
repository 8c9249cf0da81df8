import type { ClientOptions, SyncClient } from "../client.ts";
import type { SqliteValue } from "./bind_values.ts";
import { createSqliteClient } from "./sqlite_client.ts";
import { toRowId } from "./sqlite_connection.ts";

/** What the client uses of `bun:sqlite`'s `Database`. */
export interface BunSqliteDatabase {
  run(sql: string): unknown;
  prepare(sql: string): BunSqliteStatement;
  query(sql: string): BunSqliteStatement;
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
        all: (values) => statement.all(...values),
        iterate: (values) => statement.iterate(...values),
        run(values) {
          statement.all(...values);
          // Bun's own count includes what triggers changed.
          const [{ changes, id }] = database.query(
            "select changes() as changes, cast(last_insert_rowid() as text) as id",
          ).all() as { changes: number | bigint; id: string }[];
          return { changes: Number(changes), lastInsertRowid: toRowId(id) };
        },
        finalize: () => statement.finalize(),
      };
    },
  }, options);
}
