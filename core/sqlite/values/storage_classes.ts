import type { ScalarShape, Shape, ValueType } from "../../describe/mod.ts";

export const INTEGER: ScalarShape = { kind: "scalar", name: "integer" };
export const REAL: ScalarShape = { kind: "scalar", name: "real" };
/** An integer or a real. */
export const NUMERIC: ScalarShape = { kind: "scalar", name: "numeric" };
export const TEXT: ScalarShape = { kind: "scalar", name: "text" };
export const BLOB: ScalarShape = { kind: "scalar", name: "blob" };
export const NUMERIC_OR_TEXT: Shape = {
  kind: "union",
  members: [NUMERIC, TEXT],
};
export const TEXT_OR_BLOB: Shape = { kind: "union", members: [TEXT, BLOB] };
/** Whatever SQLite can store. */
export const ANY: Shape = { kind: "union", members: [NUMERIC, TEXT, BLOB] };
/** The shape of NULL. */
export const NOTHING: Shape = { kind: "union", members: [] };
export const ANY_OR_NULL: ValueType = { shape: ANY, nullable: true };

export type StorageClass = "integer" | "real" | "text" | "blob";

/** The storage classes that values of a shape may have. */
export function classesOf(shape: Shape): StorageClass[] {
  switch (shape.kind) {
    case "scalar":
      return shape.name === "numeric"
        ? ["integer", "real"]
        : [shape.name as StorageClass];
    case "literal":
      return classesOf(shape.base);
    case "union":
      return [...new Set(shape.members.flatMap(classesOf))];
    default:
      return classesOf(ANY);
  }
}

export function holdsOnly(shape: Shape, ...classes: StorageClass[]): boolean {
  return classesOf(shape).every((name) => classes.includes(name));
}

export function isNumeric(shape: Shape): boolean {
  return holdsOnly(shape, "integer", "real");
}

/** Whether a shape says nothing of what a value should be. */
export function isOpen(shape: Shape): boolean {
  return [0, 4].includes(classesOf(shape).length);
}

/** Whether every class of `other` is one of `shape`'s. To JavaScript, integers and reals are one. */
export function covers(shape: Shape, other: Shape): boolean {
  const kindOf = (name: StorageClass): StorageClass =>
    name === "real" ? "integer" : name;
  const kinds = classesOf(shape).map(kindOf);
  return classesOf(other).every((name) => kinds.includes(kindOf(name)));
}
