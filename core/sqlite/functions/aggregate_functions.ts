import type { Shape } from "../../describe/mod.ts";
import type { AggregateNulls, ShapeRule } from "../../relational/mod.ts";
import { byName } from "../../text/by_name.ts";
import {
  ANY,
  BLOB,
  INTEGER,
  NUMERIC,
  REAL,
  TEXT,
} from "../values/storage_classes.ts";
import { anyArgument, likeNumber } from "./scalar_functions.ts";

export interface AggregateFunction {
  returns: ShapeRule;
  nulls: AggregateNulls;
  /** What a parameter in each place should be, the last repeating. */
  takes?: Shape[];
}

/** SQLite's built-in aggregate and window functions. */
export const AGGREGATES: Map<string, AggregateFunction> = byName<
  AggregateFunction
>({
  "count": { returns: INTEGER, nulls: "never" },
  // A sum of integers that overflows is an error, not a real.
  "sum": { returns: likeNumber, nulls: "no values", takes: [NUMERIC] },
  "avg": { returns: REAL, nulls: "no values", takes: [NUMERIC] },
  "total": { returns: REAL, nulls: "never", takes: [NUMERIC] },
  "min max": { returns: anyArgument, nulls: "no values" },
  "group_concat string_agg": {
    returns: TEXT,
    nulls: "no values",
    takes: [TEXT],
  },
  "json_group_array json_group_object": { returns: TEXT, nulls: "never" },
  "jsonb_group_array jsonb_group_object": { returns: BLOB, nulls: "never" },
  "median percentile percentile_cont percentile_disc": {
    returns: REAL,
    nulls: "no values",
    takes: [NUMERIC],
  },

  "row_number rank dense_rank": { returns: INTEGER, nulls: "never" },
  "ntile": { returns: INTEGER, nulls: "never", takes: [INTEGER] },
  "percent_rank cume_dist": { returns: REAL, nulls: "never" },
  "first_value last_value": { returns: anyArgument, nulls: "any null" },
  "nth_value": {
    returns: ([{ shape }]) => shape,
    nulls: "maybe",
    takes: [ANY, INTEGER],
  },
  "lag lead": {
    returns: ([value, , ...fallback]) => anyArgument([value, ...fallback]),
    nulls: "any null",
    takes: [ANY, INTEGER, ANY],
  },
});
