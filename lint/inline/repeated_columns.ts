import type { ColumnDescription } from "@safeql/core/internal/describe";
import type { Driver } from "@safeql/core/internal/config";
import { transformFieldName } from "@safeql/core/internal/types";
import type { InlineQuery } from "./inline_query.ts";

/** Of several columns with one name, these drivers' rows have the last. */
const KEEPS_LAST: Driver[] = [
  "postgres-js",
  "pg",
  "pg-promise",
  "slonik",
  "pglite",
];
const STAR = /^(?:(?:\w+|"[^"]+")\s*\.\s*)*\*/;

/**
 * The columns that a row's keys hold. In `select t.*, x as name`, the written column is meant to replace the star's.
 * Any other repeat is a clash.
 */
export function oneColumnForEachKey(
  columns: ColumnDescription[],
  sql: string,
  { target, claim, connection: { types: { driver } } }: InlineQuery,
): {
  kept: ColumnDescription[];
  clashes: { key: string; position?: number }[];
} {
  const transform = target?.fieldTransform ?? claim?.match.fieldTransform;
  const isStar = ({ position }: ColumnDescription): boolean | undefined =>
    position === undefined ? undefined : STAR.test(sql.slice(position));
  const byKey = new Map<string, ColumnDescription>();
  const clashes = columns.flatMap((column) => {
    const key = transformFieldName(column.name, transform);
    const earlier = byKey.get(key);
    byKey.set(key, column);
    const replaces = earlier && driver && KEEPS_LAST.includes(driver) &&
      isStar(earlier) && isStar(column) === false;
    return earlier && !replaces ? { key, position: column.position } : [];
  });
  return { kept: [...byKey.values()], clashes };
}
