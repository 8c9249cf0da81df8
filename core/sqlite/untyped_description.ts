import {
  type QueryDescription,
  UNANALYSED,
  type ValueType,
} from "../describe/mod.ts";
import type { Parameters } from "./lower/parameters.ts";
import { ANY_OR_NULL } from "./values/storage_classes.ts";

/** What is true of any statement with these columns. */
export function untypedDescription(
  names: string[],
  parameters: Parameters,
  type: ValueType = ANY_OR_NULL,
): QueryDescription {
  return {
    kind: "query",
    parameters: parameters.describe(),
    columns: names.map((name) => ({
      name,
      type,
      ...type.nullable && { nullReason: UNANALYSED },
    })),
    rowCount: names.length > 0 ? "many" : "none",
  };
}
