import type { Shape, ValueType } from "../describe/mod.ts";
import type { Schema } from "./lower/level.ts";
import { computedShape, recastShape } from "./lower/types.ts";

/** Postgres has the last word on a column's type: an inferred shape stands only where it refines that type. */
export function conformed(
  type: ValueType,
  oid: number,
  schema: Schema,
): ValueType {
  const declared = computedShape(oid, schema);
  if (refines(type.shape, declared)) return type;
  const isArray = type.shape.kind === "array";
  return {
    ...type,
    shape: isArray ? recastShape(type.shape, declared) : declared,
  };
}

export function refines(shape: Shape, declared: Shape): boolean {
  if (shape.kind === "union") {
    return shape.members.every((member) => refines(member, declared));
  }
  if (shape.kind === "array") {
    // Arrays of any number of dimensions have one type.
    const inner = shape.element.shape;
    return declared.kind === "array" &&
      (inner.kind === "union" ? inner.members : [inner]).every((member) =>
        refines(member, declared.element.shape) || refines(member, declared)
      );
  }
  return nameOf(shape) !== undefined && nameOf(shape) === nameOf(declared);
}

function nameOf(shape: Shape | undefined): string | undefined {
  if (shape?.kind === "literal") return shape.base.name;
  if (shape?.kind === "union") return nameOf(shape.members[0]);
  return shape && "name" in shape ? shape.name : undefined;
}
