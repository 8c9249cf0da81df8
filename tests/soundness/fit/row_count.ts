import type { RowCount } from "../../../core/describe/mod.ts";

const BOUNDS = {
  "none": [0, 0],
  "one": [1, 1],
  "at most one": [0, 1],
  "many": [0, Infinity],
};

export function fitsRowCount(rows: number, claim: RowCount): boolean {
  const [least, most] = BOUNDS[claim];
  return rows >= least && rows <= most;
}
