import type { TypeOptions } from "../config/connection.ts";
import type { ScalarShape, Shape, ValueType } from "../describe/value_type.ts";
import { DIALECTS } from "../sql/dialect.ts";
import { withFloats } from "./floats.ts";
import { overriddenType } from "./overrides.ts";
import { parseType } from "./parse_type.ts";
import { isKeyword, keyword, type TsType } from "./ts_type.ts";
import { byTypeName } from "./type_table.ts";
import { unionOf } from "./union_of.ts";

/** What every client can send for each type. Any other is sent as its text. */
const SENT_AS = {
  postgres: byTypeName({
    "number": "int2 int4 float4 float8",
    "string | number | bigint": "int8",
    "string | number": "numeric oid",
    "boolean": "bool",
    "Date": "timestamp timestamptz",
    "Date | string": "date",
    "Uint8Array": "bytea",
    "unknown": "json jsonb",
  }),
  sqlite: byTypeName({
    number: "integer real numeric",
    Uint8Array: "blob",
  }),
};

/** The TypeScript type that a generated function takes for a parameter, whatever the driver. */
export function toParameterType(
  value: ValueType,
  options: TypeOptions,
): TsType {
  const conversion = conversionOf(value, options);
  const type = conversion
    ? parseType(CONVERTED[conversion.kind])
    : typeAsSent(value, options);
  return value.nullable ? unionOf([type, keyword("null")]) : type;
}

/** What a generated function turns into text itself, as no driver would write it rightly. */
export type Conversion =
  /** A `Date`, for a SQLite column that writes its dates as in `form`. */
  | { kind: "date"; form: string }
  /** An array of numbers, for pgvector. */
  | { kind: "vector" };

const CONVERTED = { date: "Date | string", vector: "string | number[]" };

/** A value whose type is overridden is the user's to send. */
export function conversionOf(
  value: ValueType,
  options: TypeOptions,
): Conversion | undefined {
  const { shape } = value;
  if (shape.kind !== "scalar" || overriddenType(value, options)) {
    return undefined;
  }
  if (shape.dateForm) return { kind: "date", form: shape.dateForm };
  return shape.isVector ? { kind: "vector" } : undefined;
}

function typeAsSent(value: ValueType, options: TypeOptions): TsType {
  return withFloats(
    overriddenType(value, options) ?? shapeType(value.shape, options),
    value.shape,
  );
}

function shapeType(shape: Shape, options: TypeOptions): TsType {
  switch (shape.kind) {
    case "scalar":
      return scalarType(shape, options);
    case "enum":
      return unionOf(shape.labels.map((value) => ({ kind: "literal", value })));
    case "literal": {
      const { value, source } = shape;
      const base = scalarType(shape.base, options);
      const exact = source === "check" &&
        isKeyword(base, typeof value as "string" | "number" | "boolean");
      return exact ? { kind: "literal", value, checked: true } : base;
    }
    case "array":
      return {
        kind: "array",
        element: toParameterType(shape.element, options),
      };
    case "union":
      return unionOf(
        shape.members.map((shape) =>
          typeAsSent({ shape, nullable: false }, options)
        ),
      );
    case "record":
      return keyword("string");
    case "json":
    case "dictionary":
    case "unknown":
      return keyword("unknown");
  }
}

function scalarType(shape: ScalarShape, { dialect }: TypeOptions): TsType {
  // SQLite has no booleans, but the client binds one as 1 or 0.
  const flag = !DIALECTS[dialect].hasBooleans &&
    shape.aliases?.some((name) => /^bool(ean)?$/.test(name));
  return parseType(
    flag ? "number | boolean" : SENT_AS[dialect].get(shape.name) ?? "string",
  );
}
