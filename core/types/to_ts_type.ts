import type { FieldTransform, TypeOptions } from "../config/connection.ts";
import { baseShape } from "../describe/base_shape.ts";
import type {
  ArrayShape,
  Field,
  LiteralShape,
  Shape,
  ValueType,
} from "../describe/value_type.ts";
import { decodingOf, DOMAIN } from "./decodings.ts";
import { withFloats } from "./floats.ts";
import { overriddenType } from "./overrides.ts";
import { parseType } from "./parse_type.ts";
import { transformFieldName } from "./transform_field_name.ts";
import {
  isAbsent,
  isKeyword,
  keyword,
  membersOf,
  type TsField,
  type TsType,
} from "./ts_type.ts";
import { byTypeName } from "./type_table.ts";
import { unionOf } from "./union_of.ts";

/** What `to_json` makes of each type. Any other becomes a string. */
const IN_JSON = byTypeName({
  "number": "int2 int4 int8 float4 float8 numeric integer real",
  "boolean": "bool",
  "any": "json jsonb geometry",
  "number[]": "int2vector",
  "string[]": "oidvector",
  "Record<string, string | null>": "hstore",
});

/**
 * An override describes what the driver makes of a value, and the driver sees none inside JSON.
 * So there it holds only for types that read the same either way.
 */
const SAME_IN_JSON = new Set(
  "bool int2 int4 text varchar bpchar name citext uuid json jsonb".split(" "),
);

interface Context {
  options: TypeOptions;
  fieldTransform?: FieldTransform;
  place: "column" | "element" | "json";
}

/** The TypeScript type of a result value. */
export function toTsType(value: ValueType, options: TypeOptions): TsType {
  return valueType(value, { options, place: "column" });
}

/** The object type of a row. Of columns with one name the last wins, as it does in every driver. */
export function toRowType(
  columns: readonly Field[],
  options: TypeOptions,
  fieldTransform?: FieldTransform,
): TsType {
  return objectType(columns, { options, fieldTransform, place: "column" });
}

function objectType(fields: readonly Field[], context: Context): TsType {
  const byName = new Map<string, TsField>();
  for (const field of fields) {
    const name = transformFieldName(field.name, context.fieldTransform);
    const type = valueType(field.type, context);
    const optional = context.options.nullAsOptional &&
      membersOf(type).some(isAbsent);
    byName.set(name, { name, type, ...optional && { optional } });
  }
  return { kind: "object", fields: [...byName.values()] };
}

function valueType(value: ValueType, context: Context): TsType {
  const { options, place } = context;
  const overridable = place !== "json" || isSameInJson(value.shape);
  const type = (overridable ? overriddenType(value, options) : undefined) ??
    shapeType(value.shape, context);
  // In JSON they are strings.
  const marked = place === "json" ? type : withFloats(type, value.shape);
  return withNull(marked, value, context);
}

function withNull(
  type: TsType,
  value: ValueType,
  { options }: Context,
): TsType {
  if (!value.nullable) return type;
  return unionOf([
    type,
    keyword(options.nullAsUndefined ? "undefined" : "null"),
  ]);
}

function isSameInJson(shape: Shape): boolean {
  switch (shape.kind) {
    case "scalar":
      return SAME_IN_JSON.has(shape.name);
    case "literal":
      return isSameInJson(shape.base);
    case "array":
      return isSameInJson(shape.element.shape);
    case "union":
      return shape.members.every(isSameInJson);
    default:
      return shape.kind !== "record";
  }
}

function shapeType(shape: Shape, context: Context): TsType {
  switch (shape.kind) {
    case "scalar":
      return scalarType(shape.name, context);
    case "enum":
      return unionOf(shape.labels.map((value) => ({ kind: "literal", value })));
    case "literal":
      return literalType(shape, context);
    case "array":
      return arrayType(shape, context);
    case "json":
      return opaque(valueType(shape.content, { ...context, place: "json" }));
    case "record":
      return context.place === "json"
        ? objectType(shape.fields, context)
        : opaque(keyword("string"));
    case "dictionary":
      return { kind: "dictionary", value: valueType(shape.value, context) };
    case "union":
      return unionOf(
        shape.members.map((shape) =>
          valueType({ shape, nullable: false }, context)
        ),
      );
    case "unknown":
      return context.place === "json"
        ? opaque(keyword("unknown"))
        : keyword("unknown");
  }
}

function scalarType(name: string, { options, place }: Context): TsType {
  if (place === "json") return parseType(IN_JSON.get(name) ?? "string");
  const { scalars, elements } = decodingOf(options);
  const text = (place === "element" ? elements?.get(name) : undefined) ??
    scalars.get(name);
  return parseType(text ?? "string");
}

function literalType(shape: LiteralShape, context: Context): TsType {
  const { value, source } = shape;
  const base = scalarType(shape.base.name, context);
  const kind = typeof value as "string" | "number" | "boolean";
  // The driver may give the value another form: an int8's 1 is "1", or 1n.
  if (!isKeyword(base, kind)) return base;
  if (typeof value === "number" && !Number.isFinite(value)) return base;
  if (source === "check") return { kind: "literal", value, checked: true };
  return context.options.inferLiterals.includes(kind)
    ? { kind: "literal", value }
    : base;
}

function arrayType({ element }: ArrayShape, context: Context): TsType {
  const arrayOf = (element: TsType): TsType => ({ kind: "array", element });
  if (context.place === "json") return arrayOf(valueType(element, context));

  const { arrays, otherArrays } = decodingOf(context.options);
  const inArray: Context = { ...context, place: "element" };
  const forms = element.shape.kind === "unknown" && otherArrays
    ? "array | string"
    : arrays?.get(elementName(element.shape)) ?? otherArrays;
  return unionOf(
    (forms ?? "array").split(" | ").map((form) => {
      if (form !== "array" && form !== "texts") return parseType(form);
      const asDecoded = form === "array" ||
        membersOf(shapeType(element.shape, inArray)).every(isText);
      return arrayOf(
        asDecoded
          ? valueType(element, inArray)
          : withNull(keyword("string"), element, context),
      );
    }),
  );
}

/** The key of an array's element type in `Decoding.arrays`. */
function elementName(element: Shape): string {
  const shape = baseShape(element);
  // The elements are untyped nulls.
  if (!shape) return "text";
  if ("aliases" in shape && shape.aliases?.length) return DOMAIN;
  switch (shape.kind) {
    case "array":
      return elementName(shape.element.shape);
    case "enum":
      return `${shape.schema}.${shape.name}`;
    case "dictionary":
    case "unknown":
      return shape.kind;
    default:
      return shape.name;
  }
}

function isText(type: TsType): boolean {
  return type.kind === "literal"
    ? typeof type.value === "string"
    : isKeyword(type, "string");
}

function opaque(type: TsType): TsType {
  return unionOf(
    membersOf(type).map((member) => ({ ...member, opaque: true })),
  );
}
