import type { Field, JsonShape, Shape, ValueType } from "../../describe/mod.ts";
import { unionOfTypes } from "../../infer/mod.ts";
import type { Expression, ShapeRule } from "../../relational/mod.ts";

export type JsonName = JsonShape["name"];

const NOTHING: Shape = { kind: "union", members: [] };

export function json(name: JsonName, shape: Shape, nullable = false): Shape {
  return { kind: "json", name, content: { shape, nullable } };
}

/** What a SQL value becomes inside JSON, where SQL's null is JSON's. */
export function asJson(type: ValueType): ValueType {
  const { shape } = type;
  const of = (inner: Shape): ValueType => ({ ...type, shape: inner });
  switch (shape.kind) {
    case "json":
      return {
        ...shape.content,
        nullable: type.nullable || shape.content.nullable,
      };
    case "array":
      return of({ ...shape, element: asJson(shape.element) });
    case "record":
      return of({
        ...shape,
        fields: lastOfEachName(shape.fields).map(({ name, type }) => ({
          name,
          type: asJson(type),
        })),
      });
    case "union": {
      const members = shape.members.map((shape) =>
        asJson({ shape, nullable: false })
      );
      const union = unionOfTypes(members);
      return { ...of(union.shape), nullable: type.nullable || union.nullable };
    }
    case "scalar":
      return shape.castsToJson || shape.name === "record" ||
          shape.name.startsWith("any")
        ? of({ kind: "unknown" })
        : type;
    case "enum":
      return shape.castsToJson ? of({ kind: "unknown" }) : type;
    default:
      return type;
  }
}

/** `to_json` of a non-null value. */
export function jsonOf(name: JsonName, type: ValueType): Shape {
  return { kind: "json", name, content: asJson({ ...type, nullable: false }) };
}

/** `dropsNulls` is for ABSENT ON NULL, which leaves out SQL's nulls but not JSON's. */
export function jsonArrayOf(
  name: JsonName,
  items: ValueType[],
  dropsNulls = false,
): Shape {
  const element = unionOfTypes(
    items.map((item) =>
      asJson(dropsNulls ? { ...item, nullable: false } : item)
    ),
  );
  return json(name, { kind: "array", element });
}

export function jsonDictionaryOf(
  name: JsonName,
  values: ValueType[],
  dropsNulls = false,
): Shape {
  const value = unionOfTypes(
    values.map((item) =>
      asJson(dropsNulls ? { ...item, nullable: false } : item)
    ),
  );
  return json(name, { kind: "dictionary", value });
}

/** The object made of keys and values in turn. Its keys are known if all are constants that are sure to be there. */
export function jsonObjectRule(
  name: JsonName,
  args: Expression[],
  dropsNulls = false,
): ShapeRule {
  const keys = args.filter((_, i) => i % 2 === 0).map(keyOf);
  return (types) => {
    const values = types.filter((_, i) => i % 2 === 1);
    // ABSENT ON NULL takes JSON's nulls out of a jsonb object, as well as SQL's.
    const isFixed = keys.length === values.length &&
      !keys.includes(undefined) &&
      (!dropsNulls || values.map(asJson).every(neverJsonNull));
    if (!isFixed) return jsonDictionaryOf(name, values, dropsNulls);
    return json(
      name,
      objectOf(
        values.map((type, i) => ({ name: keys[i]!, type: asJson(type) })),
      ),
    );
  };
}

/** JSON of unknown content may be JSON's null, though it is not SQL's. */
export function neverJsonNull(type: ValueType | undefined): boolean {
  const isOpaque = (shape: Shape): boolean =>
    shape.kind === "union"
      ? shape.members.some(isOpaque)
      : shape.kind === "unknown" ||
        shape.kind === "scalar" && /^jsonb?$/.test(shape.name);
  return type !== undefined && !type.nullable && !isOpaque(type.shape);
}

/** The text of a constant that is used as a key. */
export function keyOf(key: Expression): string | undefined {
  if (key.kind === "call" && key.transparent) return keyOf(key.args[0]);
  const isKnown = key.kind === "constant" && key.value !== undefined &&
    key.value !== null;
  return isKnown ? String(key.value) : undefined;
}

export function objectOf(fields: Field[]): Shape {
  return { kind: "record", name: "record", fields: lastOfEachName(fields) };
}

function lastOfEachName(fields: Field[]): Field[] {
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

/** The shape of a JSON constant. */
export function jsonOfValue(name: JsonName, value: unknown): Shape {
  return { kind: "json", name, content: typeOfValue(value) };
}

function typeOfValue(value: unknown): ValueType {
  if (value === null) return { shape: NOTHING, nullable: true };
  return { shape: shapeOfValue(value), nullable: false };
}

function shapeOfValue(value: unknown): Shape {
  if (Array.isArray(value)) {
    return { kind: "array", element: unionOfTypes(value.map(typeOfValue)) };
  }
  if (typeof value === "object") {
    return objectOf(
      Object.entries(value!).map(([name, item]) => ({
        name,
        type: typeOfValue(item),
      })),
    );
  }
  const name = typeof value === "string"
    ? "text"
    : typeof value === "number"
    ? "numeric"
    : "bool";
  return { kind: "scalar", name };
}
