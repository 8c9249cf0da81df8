import type { TsField, TsType } from "./ts_type.ts";

/** The type as an annotation on one line: `{ id: number; role: 'a' | 'b' | null; tags: string[] }`. */
export function printType(type: TsType): string {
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
      return `${printOperand(type.element)}[]`;
    case "tuple":
      return `[${type.elements.map(printType).join(", ")}]`;
    case "object":
      // `{}` would mean any value but null.
      return type.fields.length === 0
        ? "Record<string, never>"
        : `{ ${type.fields.map(printField).join("; ")} }`;
    case "dictionary":
      return `Record<string, ${printType(type.value)}>`;
    case "union":
      return type.members.length === 1
        ? printType(type.members[0])
        : type.members.map(printMember).join(" | ") || "never";
  }
}

function printField({ name, type, optional }: TsField): string {
  const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
  return `${key}${optional ? "?" : ""}: ${printType(type)}`;
}

/** A function or conditional type would take the rest of the union for its own. */
function printMember(type: TsType): string {
  return type.kind === "named" && /=>|\bextends\b/.test(type.text)
    ? `(${type.text})`
    : printType(type);
}

/** `[]` binds tighter than any operator. */
function printOperand(type: TsType): string {
  const text = printType(type);
  const bare = type.kind === "named"
    ? /^[\w$.]+(<[^<>]*>)?$/.test(text)
    : type.kind !== "union";
  return bare ? text : `(${text})`;
}

const ESCAPES = new Map([
  ["\\", "\\\\"],
  ["'", "\\'"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** Besides what would end the string, it escapes what an editor would hide or reorder. */
function quote(text: string): string {
  const escaped = text.replace(
    /[\\'\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu,
    (char) =>
      ESCAPES.get(char) ??
        `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  // In a component, this would end the script that holds the type.
  return `'${escaped.replace(/<(?=\/script)/gi, "<\\")}'`;
}
