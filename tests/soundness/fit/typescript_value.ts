import { membersOf, type TsType } from "../../../core/types/ts_type.ts";

/** A part of a value that its type does not allow. */
export interface Misfit {
  /** Keys and indexes, from the outside in. */
  path: (string | number)[];
  value: unknown;
  type: TsType;
}

/** Where a value departs from a TypeScript type. An object must have no keys but its type's. */
export function misfits(
  value: unknown,
  type: TsType,
  path: Misfit["path"] = [],
): Misfit[] {
  const unless = (fits: boolean): Misfit[] =>
    fits ? [] : [{ path, value, type }];
  const at = (key: string | number, inner: TsType): Misfit[] =>
    misfits(Reflect.get(value as object, key), inner, [...path, key]);
  const isObject = Object.prototype.toString.call(value) === "[object Object]";
  switch (type.kind) {
    case "union": {
      const tried = membersOf(type).map((one) => misfits(value, one, path));
      if (tried.some((found) => found.length === 0)) return [];
      // The nearest member of the value's own kind says more than the whole union does.
      const [nearest] = tried.filter(([first]) =>
        first.path.length > path.length
      )
        .sort((a, b) => a.length - b.length);
      return nearest ?? unless(false);
    }
    case "literal":
      return unless(value === type.value);
    case "keyword":
      return unless(
        ["any", "unknown", value === null ? "null" : typeof value]
          .includes(type.name),
      );
    case "named":
      return unless(isInstance(value, type.text));
    case "array":
      if (!Array.isArray(value)) return unless(false);
      return [...value.keys()].flatMap((index) => at(index, type.element));
    case "tuple":
      return Array.isArray(value) && value.length === type.elements.length
        ? type.elements.flatMap((element, index) => at(index, element))
        : unless(false);
    case "dictionary":
      if (!isObject) return unless(false);
      return Object.keys(value!).flatMap((key) => at(key, type.value));
    case "object": {
      if (!isObject) return unless(false);
      const keys = Object.keys(value!);
      const present = type.fields.filter(({ name }) => keys.includes(name));
      const hasItsKeys = present.length === keys.length &&
        type.fields.every((field) => field.optional || present.includes(field));
      if (!hasItsKeys) return unless(false);
      return present.flatMap((field) => at(field.name, field.type));
    }
  }
}

function isInstance(value: unknown, name: string): boolean {
  let parent = typeof value === "object" && value;
  while (parent && (parent = Object.getPrototypeOf(parent))) {
    if (parent.constructor.name === name) return true;
  }
  return false;
}
