import type { TsType } from "../../core/types/ts_type.ts";

/** The narrowest type of a value that a driver returned. It is plain data, so it can leave Bun or Node. */
export function typeOfValue(value: unknown): TsType {
  if (value === null) return { kind: "keyword", name: "null" };
  if (Array.isArray(value)) {
    return { kind: "tuple", elements: value.map(typeOfValue) };
  }
  switch (typeof value) {
    case "string":
    case "boolean":
      return { kind: "literal", value };
    case "number":
      return Number.isFinite(value)
        ? { kind: "literal", value }
        : { kind: "keyword", name: "number" };
    case "bigint":
      return { kind: "keyword", name: "bigint" };
    case "undefined":
      return { kind: "keyword", name: "undefined" };
  }
  const object = value as object;
  if (
    object instanceof Date || object instanceof ArrayBuffer ||
    ArrayBuffer.isView(object)
  ) {
    return { kind: "named", text: object.constructor.name };
  }
  // Prisma's build shortens the names of its classes.
  if (String(Reflect.get(object, Symbol.toStringTag)) === "Decimal") {
    return { kind: "named", text: "Prisma.Decimal" };
  }
  const fields = Object.entries(object).map(([name, field]) => ({
    name,
    type: typeOfValue(field),
  }));
  return { kind: "object", fields };
}
