import type { ClientOptions, Query, SyncClient } from "../query/client.ts";
import { sql } from "../query/sql.ts";
import { isThenable, type Statement, toStatement } from "../query/statement.ts";
import { startTrace } from "../query/trace.ts";
import { TransactionScope } from "../transaction/transaction_scope.ts";
import {
  savepoint,
  TRANSACTION,
  type TransactionStatements,
} from "../transaction/transaction_statements.ts";
import { deferredResult, deferredRows } from "./deferred_result.ts";
import {
  allRows,
  eachRow,
  runQuery,
  type SqliteConnection,
} from "./sqlite_connection.ts";

export function createSqliteClient<Driver extends object>(
  driver: Driver,
  connection: SqliteConnection,
  options: ClientOptions = {},
  scope: TransactionScope = TransactionScope.of(driver),
): SyncClient<Driver> {
  function execute<T>(
    operation: "all" | "run",
    given: Query,
    work: (connection: SqliteConnection, query: Statement) => T,
  ): T {
    const query = toStatement(given, "sqlite");
    const traced = () => {
      const end = startTrace(options, operation, query);
      try {
        const result = work(connection, query);
        end();
        return result;
      } catch (error) {
        end({ error });
        throw error;
      }
    };
    const current = scope.current();
    return current.idle ? traced() : deferredResult(current, traced);
  }

  function* tracedRows<T>(given: Query): Generator<T, void> {
    const query = toStatement(given, "sqlite");
    const end = startTrace(options, "iterate", query);
    let failure;
    try {
      yield* eachRow(connection, query) as Generator<T, void>;
    } catch (error) {
      failure = { error };
      throw error;
    } finally {
      end(failure);
    }
  }

  const client: SyncClient<Driver> = {
    driver,
    dialect: "sqlite",
    sync: true,
    all: <T>(query: Query) => execute("all", query, allRows) as T[],
    run: (query) => execute("run", query, runQuery),
    iterate: <T>(query: Query) => deferredRows(scope, tracedRows<T>(query)),
    sql: (strings, ...values) => client.all(sql(strings, ...values)),
    transaction<T>(work: (client: SyncClient<Driver>) => T): T {
      const outer = scope.current();
      const inner = new TransactionScope(outer);
      const start = () =>
        transact(
          connection,
          inner,
          () => work(createSqliteClient(driver, connection, options, inner)),
        );
      if (!outer.idle) return deferredResult(outer, start);
      const result = start();
      return isThenable(result) ? outer.turn(() => result) as T : result;
    },
  };
  return client;
}

function transact<T>(
  connection: SqliteConnection,
  scope: TransactionScope,
  work: () => T,
): T {
  const statements = begin(connection, scope.depth);
  const rollBack = (error: unknown): never => {
    try {
      connection.exec(statements.rollback);
    } catch {
      // After some errors SQLite has rolled back by itself.
    }
    throw error;
  };
  const commit = (result: T): T => {
    try {
      connection.exec(statements.commit);
      return result;
    } catch (error) {
      return rollBack(error);
    }
  };
  // A nested transaction that the callback did not await must end first.
  const finish = (step: () => T): T => {
    scope.end();
    return scope.idle ? step() : scope.turn(step) as T;
  };

  let result: T;
  try {
    result = scope.enter(work);
  } catch (error) {
    return finish(() => rollBack(error));
  }
  if (!isThenable(result)) return finish(() => commit(result));
  return Promise.resolve(result).then(
    (value) => finish(() => commit(value as T)),
    (error) => finish(() => rollBack(error)),
  ) as T;
}

function begin(
  connection: SqliteConnection,
  depth: number,
): TransactionStatements {
  if (depth === 1) {
    try {
      connection.exec(TRANSACTION.begin);
      return TRANSACTION;
    } catch (error) {
      // The application may have begun one through the driver; not every driver can say so.
      if (!String(error).includes("within a transaction")) throw error;
    }
  }
  const statements = savepoint(depth);
  connection.exec(statements.begin);
  return statements;
}
