import type { ColumnDescription } from "@safeql/core/internal/describe";
import {
  toRowType,
  toTsType,
  transformFieldName,
  type TsType,
} from "@safeql/core/internal/types";
import type { FieldTransform } from "@safeql/core/internal/config";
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
  const { types } = query.connection;
  if (hasTuples(query)) {
    const elements = columns.map((column) => toTsType(column.type, types));
    return { kind: "tuple", elements };
  }
  return toRowType(columns, types, fieldTransformOf(query));
}

/** The key that a column has in a row. */
export function keyOfColumn(query: InlineQuery, name: string): string {
  return transformFieldName(name, fieldTransformOf(query));
}

function fieldTransformOf(
  { target, claim }: InlineQuery,
): FieldTransform | undefined {
  return target?.fieldTransform ?? claim?.match.fieldTransform;
}
