import type { Shape } from "../describe/value_type.ts";
import { isKeyword, membersOf, type TsType } from "./ts_type.ts";
import { unionOf } from "./union_of.ts";

/** The types, of either dialect, that hold NaN or the infinities. */
const FLOATS = new Set(["float4", "float8", "numeric", "real"]);

/** The type of a value of this shape, with its `number` marked if that need not be finite. */
export function withFloats(type: TsType, shape: Shape): TsType {
  const base = shape.kind === "literal" ? shape.base : shape;
  if (base.kind !== "scalar" || !FLOATS.has(base.name)) return type;
  return unionOf(
    membersOf(type).map((member) =>
      isKeyword(member, "number") ? { ...member, float: true } : member
    ),
  );
}
