import type { RunResult } from "../client.ts";
import type { Statement } from "../statement.ts";
import { bindValues, type SqliteValue } from "./bind_values.ts";

/** What each SQLite driver is adapted to. */
export interface SqliteConnection {
  /** Runs every statement of a script. */
  exec(sql: string): void;
  prepare(sql: string): PreparedStatement;
}

export interface PreparedStatement {
  all(values: SqliteValue[]): unknown[];
  iterate(values: SqliteValue[]): Iterable<unknown>;
  run(values: SqliteValue[]): { changes: number; lastInsertRowid: RowId };
  finalize?(): void;
}

type RowId = number | bigint;

const QUOTED_OR_COMMENT =
  /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*[^]*?(?:\*\/|$)/g;

/** The SQL without comments, and with nothing inside its quotes. */
export function outline(sql: string): string {
  return sql.replace(
    QUOTED_OR_COMMENT,
    (text) => /^[-/]/.test(text) ? " " : "''",
  );
}

function isScript(sql: string): boolean {
  return sql.includes(";") && /;\s*[^\s;]/.test(outline(sql));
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
  const writes = /^\s*(with\b[^]*\b)?(insert|update|delete|replace(?!\s*\())\b/i
    .test(outline(sql));
  if (args.length === 0 && (!writes || isScript(sql))) {
    const before = counters(connection).total;
    connection.exec(sql);
    const { total, id } = counters(connection);
    return { rowsAffected: total - before, lastInsertRowid: toRowId(id) };
  }
  const statement = prepare(connection, sql);
  try {
    const { changes, lastInsertRowid } = statement.run(bindValues(args));
    return { rowsAffected: writes ? changes : 0, lastInsertRowid };
  } finally {
    statement.finalize?.();
  }
}

function counters(connection: SqliteConnection): { total: number; id: string } {
  const [{ total, id }] = allRows(connection, {
    sql:
      "select total_changes() as total, cast(last_insert_rowid() as text) as id",
    args: [],
  }) as { total: RowId; id: string }[];
  return { total: Number(total), id };
}

/** A number where that is exact. */
export function toRowId(digits: string): RowId {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}
