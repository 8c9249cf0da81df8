import type { ClientOptions, SyncClient } from "../query/client.ts";
import { type SqliteValue, withIntegers } from "./bind_values.ts";
import { hidesErrors, rowsToTheEnd } from "./hidden_errors.ts";
import { addMathFunctions, type TakesFunctions } from "./math_functions.ts";
import { createSqliteClient } from "./sqlite_client.ts";

/** What the client uses of `node:sqlite`'s `DatabaseSync`. */
export interface NodeSqliteDatabase extends Partial<TakesFunctions> {
  exec(sql: string): unknown;
  prepare(sql: string): {
    all(...values: SqliteValue[]): object[];
    iterate(...values: SqliteValue[]): Iterable<object>;
    run(...values: SqliteValue[]): unknown;
    setReadBigInts?(enabled: boolean): void;
    columns?(): { name: string }[];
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
    exec(sql) {
      setUp(database);
      database.exec(sql);
    },
    prepare(sql) {
      const { hidesErrors } = setUp(database);
      const statement = database.prepare(sql);
      // Its rows have no prototype, unlike every other driver's.
      return {
        all: (values) =>
          statement.all(...withIntegers(values)).map((row) => ({ ...row })),
        *iterate(given) {
          const values = withIntegers(given);
          const rows = hidesErrors
            ? rowsToTheEnd(database, sql, values)
            : statement.iterate(...values);
          for (const row of rows) yield { ...row };
        },
        run(values) {
          // It throws on a large integer that it is to read as a number.
          statement.setReadBigInts?.(true);
          // Its `run` takes one step, which finishes only a statement without rows.
          const method = statement.columns?.().length === 0 ? "run" : "all";
          statement[method](...withIntegers(values));
        },
      };
    },
  }, options);
}

const known = new WeakMap<object, { hidesErrors: boolean }>();

/** Makes up for what Deno's build lacks. It waits for the first query, as the database may be opened late. */
function setUp(database: NodeSqliteDatabase): { hidesErrors: boolean } {
  if (!known.has(database)) {
    const names = functionNames(database);
    if (database.function && names.length > 0) {
      addMathFunctions(database as TakesFunctions, names);
    }
    known.set(database, { hidesErrors: hidesErrors(database) });
  }
  return known.get(database)!;
}

/** None in a build without the pragma, or if the application's authorizer refuses it. */
function functionNames(database: NodeSqliteDatabase): string[] {
  try {
    const rows = database.prepare("pragma function_list").all();
    // A row is an array under `returnArrays`.
    return rows.map((row) => Object.values(row)[0]);
  } catch (error) {
    if (String(error).includes("not authorized")) return [];
    throw error;
  }
}
