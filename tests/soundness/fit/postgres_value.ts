import type { Shape, ValueType } from "../../../core/describe/mod.ts";
import { toTsType } from "../../../core/types/mod.ts";
import { typeOptions } from "../../support/value_types.ts";
import { misfits } from "./typescript_value.ts";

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
      if (shape.validDate && value.endsWith("infinity")) return false;
      return SPELLINGS[shape.name]?.test(value) ?? true;
    case "enum":
      return shape.labels.includes(value);
    case "literal":
      return value ===
        (typeof shape.value === "boolean"
          ? String(shape.value)[0]
          : String(shape.value));
    case "json": {
      // JSON is held against the TypeScript type that users get.
      const type = toTsType({ shape, nullable: false }, EVERY_LITERAL);
      return misfits(JSON.parse(value), type).length === 0;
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
