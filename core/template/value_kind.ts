import type { ParameterHint } from "../describe/description.ts";
import {
  alternatives,
  BUILTINS,
  type ConcreteType,
  elementType,
  isNullish,
  isUntyped,
  type StaticType,
} from "./static_type.ts";

/** What a value is at run time, as far as a driver cares. An `instance` has methods; an `object` is plain data. */
export type ValueKind =
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "date"
  | "bytes"
  | "array"
  | "object"
  | "instance"
  | "collection"
  | "promise"
  | "function"
  | "null"
  | "unknown";

export function valueKind(type: ConcreteType): ValueKind {
  if (isUntyped(type)) return "unknown";
  if (isNullish(type)) return "null";
  switch (type.kind) {
    case "keyword":
      return type.name as ValueKind;
    case "literal":
      return typeof type.value as ValueKind;
    case "branded": {
      const [base] = alternatives(type.base);
      return base ? valueKind(base) : "unknown";
    }
    case "builtin":
      return BUILTINS[type.name];
    case "array":
    case "tuple":
      return "array";
    case "object": {
      const fields = [...type.fields().values()];
      // Any value but null fits `{}`.
      if (fields.length === 0) return "unknown";
      return fields.some((field) => field.method) ? "instance" : "object";
    }
    default:
      return "object";
  }
}

const HINT_KINDS: Partial<Record<ValueKind, ParameterHint["kind"]>> = {
  string: "string",
  number: "integer",
  bigint: "bigint",
  boolean: "boolean",
  date: "date",
  bytes: "bytes",
  object: "json",
};

/** What the engine is told about a value of this type. */
export function parameterHint(type: StaticType): ParameterHint {
  const members = alternatives(type);
  const nullable = members.some((item) => isNullish(item) || isUntyped(item));
  const values = members.filter((member) => !isNullish(member));
  const array = values.length > 0 &&
    values.every((value) => valueKind(value) === "array");
  const elements = values.flatMap((value) => {
    const element = elementType(value);
    return element ? alternatives(element) : [];
  });
  const kind = commonKind(array ? elements : values);
  const nullElements = holdsElement(type, isNullish);
  return {
    ...kind && { kind },
    ...array && { array },
    nullable,
    ...nullable && !members.some(isNullish) && { untyped: true },
    ...nullElements && { nullElements },
  };
}

/** Whether a type says that an array's elements, at any depth, may be of some kind. */
export function holdsElement(
  type: StaticType,
  isOfKind: (element: ConcreteType) => boolean,
  depth = 0,
): boolean {
  return depth < 6 && alternatives(type).some((member) => {
    const element = elementType(member);
    return element !== undefined &&
      (alternatives(element).some(isOfKind) ||
        holdsElement(element, isOfKind, depth + 1));
  });
}

function commonKind(types: ConcreteType[]): ParameterHint["kind"] {
  const kinds = new Set(
    types.filter((type) => !isNullish(type)).map((type) =>
      type.kind === "literal" && typeof type.value === "number" &&
        type.value !== (type.value | 0)
        ? "float"
        : HINT_KINDS[valueKind(type)]
    ),
  );
  if (kinds.has("float")) kinds.delete("integer");
  return kinds.size === 1 ? [...kinds][0] : undefined;
}
