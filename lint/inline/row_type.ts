import type { ColumnDescription } from "@safeql/core/internal/describe";
import { toRowType, toTsType, type TsType } from "@safeql/core/internal/types";
import type { InlineQuery } from "./find_queries.ts";

/** One row of a result, as the query's library returns it. */
export function rowType(
  { connection, target, claim }: InlineQuery,
  columns: ColumnDescription[],
): TsType {
  const { types } = connection;
  if (claim?.match.rows === "tuple") {
    const elements = columns.map((column) => toTsType(column.type, types));
    return { kind: "tuple", elements };
  }
  const transform = target?.fieldTransform ?? claim?.match.fieldTransform;
  return toRowType(columns, types, transform);
}
