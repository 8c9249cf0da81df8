import { quoteString, tokenize } from "@safeql/core/internal/sql";

/** The types that drivers declare for a value, by OID. */
const DECLARED = new Map([
  [16, "boolean"],
  [17, "bytea"],
  [20, "bigint"],
  [1184, "timestamptz"],
  [3802, "jsonb"],
]);

/** A statement with its values in place of `$1` and so on. A constant takes its type from its place, as a parameter does. */
export function inlineValues(
  sql: string,
  values: (string | null)[],
  types: number[] = [],
): string {
  if (values.length === 0) return sql;
  return tokenize(sql, "postgres").map(({ text }) => {
    const at = /^\$\d+$/.test(text) ? Number(text.slice(1)) - 1 : -1;
    const value = values[at];
    if (value === undefined) return text;
    const constant = value === null ? "null" : quoteString(value, "postgres");
    const type = DECLARED.get(types[at]);
    return type ? ` (${constant}::${type})` : ` ${constant}`;
  }).join("");
}
