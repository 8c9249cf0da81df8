import type { Shape, ValueType } from "../../describe/mod.ts";
import { hasValidDate, withValidDate } from "../../describe/valid_date.ts";
import { unionOfShapes } from "../../infer/mod.ts";
import type { AggregateNulls, ShapeRule } from "../../relational/mod.ts";
import { byName } from "../../text/by_name.ts";
import type { FunctionEntry } from "../catalog/entries.ts";
import { arrayOf } from "./array_shapes.ts";
import { jsonArrayOf, jsonDictionaryOf } from "./json_shapes.ts";

/** When each built-in aggregate or window function is null. Any other may be at any time. */
export const AGGREGATE_NULLS = byName<AggregateNulls>({
  "count regr_count row_number rank dense_rank percent_rank cume_dist": "never",
  [
    `array_agg json_agg jsonb_agg json_agg_strict jsonb_agg_strict
    json_object_agg json_object_agg_strict json_object_agg_unique json_object_agg_unique_strict
    jsonb_object_agg jsonb_object_agg_strict jsonb_object_agg_unique jsonb_object_agg_unique_strict`
  ]: "no rows",
  [
    `any_value avg bit_and bit_or bit_xor bool_and bool_or every max min mode percentile_cont
    percentile_disc range_agg range_intersect_agg stddev_pop string_agg sum var_pop xmlagg`
  ]: "no values",
  "first_value last_value lag lead ntile": "any null",
});

/** Those whose result is one of the values of their first argument. */
const PICKS_A_VALUE =
  /^(any_value|max|min|mode|first_value|last_value|nth_value|lag|lead)$/;

export function aggregateBehaviour(
  { name, builtIn }: FunctionEntry,
  declared: Shape,
): { nulls: AggregateNulls; shape: ShapeRule } {
  if (!builtIn) return { nulls: "maybe", shape: declared };
  return {
    nulls: AGGREGATE_NULLS.get(name) ?? "maybe",
    shape: shapeRule(name, declared),
  };
}

function shapeRule(name: string, declared: Shape): ShapeRule {
  if (name === "array_agg") return ([element]) => arrayOf(element);
  const isSpan = declared.kind === "scalar" && declared.name === "interval";
  if (isSpan && /^(sum|avg)$/.test(name)) {
    return ([{ shape }]) =>
      hasValidDate(shape) ? withValidDate(declared) : declared;
  }
  if (PICKS_A_VALUE.test(name)) {
    const hasDefault = name === "lag" || name === "lead";
    return ([value, , fallback]: ValueType[]) =>
      hasDefault && fallback
        ? unionOfShapes([value.shape, fallback.shape])
        : value.shape;
  }
  const [, json, object] = /^(jsonb?)_(object_)?agg/.exec(name) ?? [];
  if (json !== "json" && json !== "jsonb") return declared;
  const dropsNulls = name.endsWith("_strict");
  return object
    ? ([, value]) => jsonDictionaryOf(json, [value], dropsNulls)
    : ([item]) => jsonArrayOf(json, [item], dropsNulls);
}
