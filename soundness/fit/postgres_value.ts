import type { Shape, ValueType } from "../../core/describe/mod.ts";
import { toTsType, type TsType } from "../../core/types/mod.ts";
import { typeOptions } from "../../testing/value_types.ts";

/** A value's text, or the rows of an array that has been taken apart. */
type Item = string | null | Item[];

const EVERY_LITERAL = typeOptions({
  inferLiterals: ["string", "number", "boolean"],
});

const SPELLINGS: Record<string, RegExp> = {
  bool: /^[tf]$/,
  int2: /^-?\d+$/,
  int4: /^-?\d+$/,
  int8: /^-?\d+$/,
};

/** Whether a non-null value, in Postgres's text format, has a shape. */
export function fitsPostgres(value: unknown, shape: Shape): boolean {
  if (shape.kind === "unknown") return true;
  if (shape.kind === "union") {
    return shape.members.some((member) => fitsPostgres(value, member));
  }
  if (shape.kind === "array") {
    const items = typeof value === "string" ? readArray(value) : value;
    return Array.isArray(items) &&
      items.every((item) => fitsType(item, shape.element));
  }
  if (typeof value !== "string") return false;
  switch (shape.kind) {
    case "scalar":
      return SPELLINGS[shape.name]?.test(value) ?? true;
    case "enum":
      return shape.labels.includes(value);
    case "literal":
      return value ===
        (typeof shape.value === "boolean"
          ? String(shape.value)[0]
          : String(shape.value));
    case "json": {
      const type = toTsType({ shape, nullable: false }, EVERY_LITERAL);
      return fitsJson(JSON.parse(value), type);
    }
    case "record": {
      const fields = readRecord(value);
      return fields.length === Math.max(shape.fields.length, 1) &&
        shape.fields.every(({ type }, i) => fitsType(fields[i], type));
    }
    case "dictionary":
      return false;
  }
}

function fitsType(item: Item, type: ValueType): boolean {
  return item === null ? type.nullable : fitsPostgres(item, type.shape);
}

/** JSON is held against the TypeScript type that users get. */
function fitsJson(value: unknown, type: TsType): boolean {
  const isObject = typeof value === "object" && value !== null &&
    !Array.isArray(value);
  switch (type.kind) {
    case "union":
      return type.members.some((member) => fitsJson(value, member));
    case "literal":
      return value === type.value;
    case "keyword":
      return ["any", "unknown", value === null ? "null" : typeof value]
        .includes(type.name);
    case "array":
      return Array.isArray(value) &&
        value.every((item) => fitsJson(item, type.element));
    case "dictionary":
      return isObject &&
        Object.values(value).every((item) => fitsJson(item, type.value));
    case "object":
      return isObject && Object.keys(value).length === type.fields.length &&
        type.fields.every(({ name, type }) =>
          name in value && fitsJson(Reflect.get(value, name), type)
        );
    default:
      return false;
  }
}

function readArray(text: string): Item {
  const tokens = /"(?:\\[^]|[^"\\])*"|[{}]|[^{},]+/g;
  const open: Item[][] = [[]];
  // Bounds other than the usual ones come first, as in `[0:1]={…}`.
  for (const [token] of text.replace(/^\[[^=]*=/, "").matchAll(tokens)) {
    if (token === "{") open.push([]);
    else {
      const item = token === "}"
        ? open.pop()!
        : token === "NULL"
        ? null
        : unquoted(token);
      open.at(-1)!.push(item);
    }
  }
  return open[0][0];
}

function readRecord(text: string): Item[] {
  const fields = text.slice(1).matchAll(/("(?:""|\\[^]|[^"\\])*"|[^,)]*)[,)]/g);
  return Array.from(fields, ([, field]) => field ? unquoted(field) : null);
}

function unquoted(token: string): string {
  return token.startsWith('"')
    ? token.slice(1, -1).replace(/["\\]([^])/g, "$1")
    : token;
}
