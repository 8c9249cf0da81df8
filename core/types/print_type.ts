import type { TsField, TsType } from "./ts_type.ts";

export type Quote = "'" | '"';

/** The type as an annotation on one line: `{ id: number; role: 'a' | 'b' | null; tags: string[] }`. */
export function printType(type: TsType): string {
  return printQuoted(type, (text) => quoted(text, "'"));
}

/** The same as a formatter prints it: each string in the `preferred` quotes, unless it holds more of those. */
export function printInQuotes(type: TsType, preferred: Quote): string {
  return printQuoted(type, (text) => bestQuoted(text, preferred));
}

/** What comes before a field's colon. */
export function printKey(field: TsField, preferred: Quote): string {
  return keyOf(field, (text) => bestQuoted(text, preferred));
}

function printQuoted(type: TsType, quote: (text: string) => string): string {
  const print = (inner: TsType): string => printQuoted(inner, quote);
  switch (type.kind) {
    case "keyword":
      return type.name;
    case "literal":
      return typeof type.value === "string"
        ? quote(type.value)
        : String(type.value);
    case "named":
      return type.text;
    case "array":
      return `${asOperand(type.element, print(type.element))}[]`;
    case "tuple":
      return `[${type.elements.map(print).join(", ")}]`;
    case "object": {
      const fields = type.fields.map((field) =>
        `${keyOf(field, quote)}: ${print(field.type)}`
      );
      // `{}` would mean any value but null.
      return fields.length === 0
        ? "Record<string, never>"
        : `{ ${fields.join("; ")} }`;
    }
    case "dictionary":
      return `Record<string, ${print(type.value)}>`;
    case "union":
      return type.members.length === 1
        ? print(type.members[0])
        : type.members.map((it) => asMember(it, print(it))).join(" | ") ||
          "never";
  }
}

function keyOf(
  { name, optional }: TsField,
  quote: (text: string) => string,
): string {
  const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
  return optional ? `${key}?` : key;
}

/** A function or conditional type would take the rest of the union for its own. */
export function asMember(type: TsType, text: string): string {
  return type.kind === "named" && /=>|\bextends\b/.test(text)
    ? `(${text})`
    : text;
}

/** `[]` binds tighter than any operator. */
export function asOperand(type: TsType, text: string): string {
  const bare = type.kind === "named"
    ? /^[\w$.]+(<[^<>]*>)?$/.test(text)
    : type.kind !== "union";
  return bare ? text : `(${text})`;
}

const ESCAPES = new Map([
  ["\\", "\\\\"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

function bestQuoted(text: string, preferred: Quote): string {
  const other = preferred === "'" ? '"' : "'";
  const isRarer = text.split(other).length < text.split(preferred).length;
  return quoted(text, isRarer ? other : preferred);
}

/** Besides what would end the string, it escapes what an editor would hide or reorder. */
function quoted(text: string, mark: Quote): string {
  const escaped = text.replace(
    /[\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu,
    (char) =>
      ESCAPES.get(char) ??
        `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  ).replaceAll(mark, `\\${mark}`);
  // In a component, this would end the script that holds the type.
  return mark + escaped.replace(/<(?=\/script)/gi, "<\\") + mark;
}
