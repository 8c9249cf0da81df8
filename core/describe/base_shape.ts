import type { LiteralShape, Shape, UnionShape } from "./value_type.ts";

/** A shape without what is known of its values. The members of a Postgres union all have one SQL type. */
export function baseShape(
  shape: Shape,
): Exclude<Shape, LiteralShape | UnionShape> | undefined {
  if (shape.kind === "literal") return shape.base;
  if (shape.kind !== "union") return shape;
  return shape.members.length > 0 ? baseShape(shape.members[0]) : undefined;
}
