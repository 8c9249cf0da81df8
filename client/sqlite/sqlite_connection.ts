import type { RunResult } from "../query/client.ts";
import type { Statement } from "../query/statement.ts";
import { bindValues, type SqliteValue } from "./bind_values.ts";
import { isScript, isWrite } from "./sql_text.ts";

/** What each SQLite driver is adapted to. */
export interface SqliteConnection {
  /** Runs every statement of a script. */
  exec(sql: string): void;
  prepare(sql: string): PreparedStatement;
}

export interface PreparedStatement {
  all(values: SqliteValue[]): unknown[];
  iterate(values: SqliteValue[]): Iterable<unknown>;
  /** Runs to the end and drops the rows. It is needed only where `all` may fail to read one. */
  run?(values: SqliteValue[]): void;
  finalize?(): void;
}

function prepare(connection: SqliteConnection, sql: string): PreparedStatement {
  // Most drivers would run the first statement and drop the others in silence.
  if (isScript(sql)) {
    throw new Error(
      "This SQL has several statements, which only run() takes, and only without parameters. Split it into separate queries.",
    );
  }
  return connection.prepare(sql);
}

export function allRows(
  connection: SqliteConnection,
  query: Statement,
): unknown[] {
  const statement = prepare(connection, query.sql);
  try {
    return statement.all(bindValues(query.args));
  } finally {
    statement.finalize?.();
  }
}

export function* eachRow(
  connection: SqliteConnection,
  query: Statement,
): Generator<unknown, void> {
  // A write commits at its last step, whose error a loop that is left early would never see.
  if (isWrite(query.sql)) return yield* allRows(connection, query);
  const statement = prepare(connection, query.sql);
  try {
    yield* statement.iterate(bindValues(query.args));
  } finally {
    statement.finalize?.();
  }
}

export function runQuery(
  connection: SqliteConnection,
  { sql, args }: Statement,
): RunResult {
  // SQLite's count of changes is that of the latest write, whatever has run since.
  const writes = isWrite(sql);
  if (args.length === 0 && (!writes || isScript(sql))) {
    const before = counters(connection).total;
    connection.exec(sql);
    const { total, lastInsertRowid } = counters(connection);
    return { rowsAffected: total - before, lastInsertRowid };
  }
  const statement = prepare(connection, sql);
  try {
    // Not the drivers' own `run`: some stop at the first row of RETURNING, and miss a commit that fails.
    (statement.run ?? statement.all)(bindValues(args));
  } finally {
    statement.finalize?.();
  }
  const { changes, lastInsertRowid } = counters(connection);
  return { rowsAffected: writes ? changes : 0, lastInsertRowid };
}

interface Counters {
  changes: number;
  total: number;
  lastInsertRowid: number | bigint;
}

/** Asked of SQLite, since some drivers cut the rowid short, or count what triggers changed. */
function counters(connection: SqliteConnection): Counters {
  const [{ changes, total, id }] = allRows(connection, {
    sql:
      "select changes() as changes, total_changes() as total, cast(last_insert_rowid() as text) as id",
    args: [],
  }) as { changes: number | bigint; total: number | bigint; id: string }[];
  return {
    changes: Number(changes),
    total: Number(total),
    lastInsertRowid: Number.isSafeInteger(Number(id)) ? Number(id) : BigInt(id),
  };
}
