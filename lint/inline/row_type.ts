import type { ColumnDescription } from "@safeql/core/internal/describe";
import { toRowType, toTsType, type TsType } from "@safeql/core/internal/types";
import type { InlineQuery } from "./inline_query.ts";
import { matchOf } from "./plan_text.ts";

/** Whether a query's rows are arrays, and not objects. */
export function hasTuples(query: InlineQuery): boolean {
  return (query.text ? matchOf(query) : query.claim?.match)?.rows === "tuple";
}

/** One row of a result, as the query's library returns it. */
export function rowType(
  query: InlineQuery,
  columns: ColumnDescription[],
): TsType {
  const { connection: { types }, target, claim } = query;
  if (hasTuples(query)) {
    const elements = columns.map((column) => toTsType(column.type, types));
    return { kind: "tuple", elements };
  }
  const transform = target?.fieldTransform ?? claim?.match.fieldTransform;
  return toRowType(columns, types, transform);
}
