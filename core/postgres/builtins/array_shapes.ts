import type { Shape, ValueType } from "../../describe/mod.ts";
import type { Call } from "../../relational/mod.ts";

/** Gathering arrays makes an array of one more dimension, and fails on a null one. */
export function arrayOf(element: ValueType): Shape {
  const isMatrix = element.shape.kind === "array" && !element.shape.aliases;
  return {
    kind: "array",
    element: isMatrix ? { ...element, nullable: false } : element,
  };
}

/** The elements of an array of any number of dimensions. `declared` is the shape of their type. */
export function elementOf(array: Shape, declared: Shape): ValueType {
  if (array.kind !== "array") return { shape: declared, nullable: true };
  const { element } = array;
  if (
    element.shape.kind === "union" &&
    element.shape.members.some(({ kind }) => kind === "array")
  ) {
    return { shape: declared, nullable: true };
  }
  // An array of a domain over an array has one dimension.
  return element.shape.kind === "array" && !element.shape.aliases
    ? elementOf(element.shape, declared)
    : element;
}

/** For a call that yields each element of its first argument. */
export function elementRules(
  declared: Shape,
): Pick<Call, "shape" | "nulls" | "nullReason" | "elements"> {
  return {
    elements: "yields",
    nullReason: "the array may have null elements",
    shape: ([array]) => elementOf(array.shape, declared).shape,
    nulls: ([array]) =>
      elementOf(array.shape, declared).nullable ? "maybe" : "never",
  };
}
