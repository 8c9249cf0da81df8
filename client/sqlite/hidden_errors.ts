import type { SqliteValue } from "./bind_values.ts";
import type { NodeSqliteDatabase } from "./node_sqlite.ts";
import { outline, withoutEnding } from "./sql_text.ts";

/** Whether `iterate` takes an error for the end of the rows, as that of Deno's `node:sqlite` does. */
export function hidesErrors(database: NodeSqliteDatabase): boolean {
  const overflow = database.prepare("select abs(-9223372036854775808)");
  // Node has `iterate` only from 22.13 on.
  if (!overflow.iterate) return false;
  try {
    return Array.from(overflow.iterate()).length === 0;
  } catch (error) {
    if (String(error).includes("overflow")) return false;
    throw error;
  }
}

/** Reads a query lazily with one more row after its own. If that row does not come, the query failed. */
export function* rowsToTheEnd(
  database: NodeSqliteDatabase,
  sql: string,
  values: SqliteValue[],
): Generator<object, void> {
  const statement = database.prepare(sql);
  const names = statement.columns?.().map(({ name }) => name);
  if (!names || !/^\s*(select|values|with)\b/i.test(outline(sql))) {
    return yield* statement.all(...values);
  }
  const marked = database.prepare(`
    with safeql_rows (${names.map((_, i) => `c${i}`)}) as (${
    withoutEnding(sql)
  })
    select *, null as last from safeql_rows
    union all select ${names.map(() => "null")}, 1`);
  const rows = marked.iterate(...values) as Iterable<Record<string, unknown>>;
  for (const row of rows) {
    if (row.last !== null) return;
    yield Object.fromEntries(names.map((name, i) => [name, row[`c${i}`]]));
  }
  // It only reads, so it can be run again for its error. The plain query may have another plan.
  marked.all(...values);
  throw new Error(
    "SQLite failed partway through these rows, and node:sqlite did not say why. The database may have been locked. Run the query again.",
  );
}
