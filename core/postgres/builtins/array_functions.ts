import type { Shape, ValueType } from "../../describe/mod.ts";
import { unionOfShapes, unionOfTypes } from "../../infer/mod.ts";
import { byName } from "../../text/by_name.ts";
import { elementRules } from "./array_shapes.ts";
import type { Behaviour } from "./behaviour.ts";

export const ARRAY_FUNCTIONS = byName<Behaviour>({
  unnest: ({ entry, declared }) =>
    entry.argumentTypes[0] === "anyarray"
      ? elementRules(declared)
      : { nulls: "never" },
  array_append: ({ declared }) => ({
    nulls: "never",
    shape: ([array, item]) => withItem(array, item, declared),
  }),
  array_prepend: ({ declared }) => ({
    nulls: "never",
    shape: ([item, array]) => withItem(array, item, declared),
  }),
  array_cat: ({ declared }) => ({
    nulls: (arrays) =>
      arrays.every(({ nullable }) => nullable) ? "argument" : "never",
    shape: (arrays) => {
      const shapes = arrays.map(({ shape }) =>
        shape.kind === "array" ? shape : declared
      );
      // An array may be added to a matrix as one more row, or to an empty one and stay flat.
      return unionOfShapes(shapes);
    },
  }),
  array_remove: ({ args, declared }) => ({
    nulls: "never",
    strict: [0],
    shape: ([{ shape }]) => {
      const removesNulls = args[1].kind === "constant" &&
        args[1].value === null;
      if (shape.kind !== "array") return declared;
      return removesNulls ? withoutNulls(shape) : shape;
    },
  }),
  array_replace: ({ declared }) => ({
    nulls: "never",
    strict: [0],
    shape: ([array, , item]) => withItem(array, item, declared),
  }),
  "array_reverse array_sample array_shuffle array_sort trim_array": (
    { declared, isPositional },
  ) => ({
    nulls: "argument",
    shape: ([{ shape }]) =>
      isPositional && shape.kind === "array" ? shape : declared,
  }),
  array_positions: ({ declared }) => ({
    nulls: "never",
    strict: [0],
    shape: withoutNulls(declared),
  }),
  array_to_string: () => ({ nulls: "never", strict: [0, 1] }),
  // A third argument names the text that stands for null.
  string_to_array: ({ args, declared }) => ({
    nulls: "never",
    strict: [0],
    shape: args.length === 2 ? withoutNulls(declared) : declared,
  }),
  "current_schemas enum_range parse_ident regexp_split_to_array tsvector_to_array":
    ({ entry, declared }) => ({
      nulls: entry.strict ? "argument" : "never",
      shape: withoutNulls(declared),
    }),
});

function withoutNulls(array: Shape): Shape {
  return array.kind === "array"
    ? { ...array, element: { ...array.element, nullable: false } }
    : array;
}

function withItem(
  { shape }: ValueType,
  item: ValueType,
  declared: Shape,
): Shape {
  if (shape.kind !== "array") return declared;
  const { element } = shape;
  return element.shape.kind === "array" && item.shape.kind !== "array"
    ? {
      kind: "array",
      element: { ...element, shape: withItem(element, item, declared) },
    }
    : { kind: "array", element: unionOfTypes([element, item]) };
}
