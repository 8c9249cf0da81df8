import type { Shape } from "./value_type.ts";

/** Whether a shape is known to be a date that the date functions can read. */
export function hasValidDate(shape: Shape): boolean {
  return shape.kind === "scalar" && shape.validDate === true;
}

/** A date's shape, of values that the date functions can read. */
export function withValidDate(shape: Shape): Shape {
  return shape.kind === "scalar" ? { ...shape, validDate: true } : shape;
}

/** The shape, of values that the date functions may be unable to read. */
export function withoutValidDate<S extends Shape>(shape: S): S {
  if (shape.kind === "union" && shape.members.some(hasValidDate)) {
    return { ...shape, members: shape.members.map(withoutValidDate) };
  }
  if (shape.kind !== "scalar" || !shape.validDate) return shape;
  const { validDate: _, ...plain } = shape;
  return plain as S;
}
