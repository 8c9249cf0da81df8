import type { QueryDescription, Shape } from "../../../core/describe/mod.ts";
import type { Dialect } from "../../../core/sql/mod.ts";
import { fitsPostgres } from "./postgres_value.ts";
import { fitsRowCount } from "./row_count.ts";

/** Postgres's values are text, and SQLite's are as its driver reads them, with bigints for integers. */
export type Row = unknown[];

/** How real rows contradict a description, if they do. */
export function violation(
  { columns, rowCount }: QueryDescription,
  rows: Row[],
  dialect: Dialect,
): string | undefined {
  // `select from t` has rows, but nothing in them.
  if (rowCount === "none" && rows.every((row) => row.length === 0)) return;
  if (!fitsRowCount(rows.length, rowCount)) return `${rows.length} rows`;
  const fits = dialect === "sqlite" ? fitsSqlite : fitsPostgres;
  for (const row of rows) {
    for (const [index, { name, type }] of columns.entries()) {
      const value = row[index];
      if (value === null ? type.nullable : fits(value, type.shape)) continue;
      return `${name} is ${value === null ? "" : `${typeof value} `}${value}`;
    }
  }
}

const SQLITE_DATE = /^(-?\d{4}-(0\d|1[0-2])-\d\d|\d\d:\d\d)/;

function fitsSqlite(value: unknown, shape: Shape): boolean {
  switch (shape.kind) {
    case "union":
      return shape.members.some((member) => fitsSqlite(value, member));
    case "literal":
      return shape.value ===
        (typeof value === "bigint" ? Number(value) : value);
    case "scalar":
      if (shape.validDate && !SQLITE_DATE.test(String(value))) return false;
      return {
        integer: typeof value === "bigint",
        // SQLite stores a whole real as an integer, and does not always turn it back.
        real: typeof value === "bigint" || typeof value === "number",
        numeric: typeof value === "bigint" || typeof value === "number",
        text: typeof value === "string",
        blob: value instanceof Uint8Array,
      }[shape.name] ?? false;
    default:
      return shape.kind === "unknown";
  }
}
