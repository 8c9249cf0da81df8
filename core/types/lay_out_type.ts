// Breaks a long type into lines. Where `deno fmt` and Prettier both keep a form, that is the one written.
import {
  asMember,
  asOperand,
  printInQuotes,
  printKey,
  type Quote,
} from "./print_type.ts";
import { isKeyword, type TsField, type TsType } from "./ts_type.ts";

/** How a file is written. */
export interface CodeStyle {
  quote: Quote;
  /** One level. */
  indent: string;
  width: number;
  /** What ends a statement, or a field on a line of its own. */
  terminator: ";" | "";
  lineEnd: string;
}

/** Where on its line some text goes. */
export interface Room {
  /** That of the line. */
  indent: string;
  /** How many other characters the line has. */
  taken: number;
}

/** Room for anything on one line. */
export const ANY_ROOM: Room = { indent: "", taken: -Infinity };

export function fitsIn(text: string, room: Room, style: CodeStyle): boolean {
  return !text.includes("\n") &&
    room.indent.length + room.taken + text.length <= style.width;
}

/** The room on a new line, one level further in. */
export function roomWithin(room: Room, style: CodeStyle, taken = 0): Room {
  return { indent: room.indent + style.indent, taken };
}

/** Each of the lines, one level further in, between brackets. */
export function bracketed(
  [open, close]: [string, string],
  lines: string[],
  room: Room,
  { lineEnd, indent }: CodeStyle,
): string {
  const inner = lines.map((line) => room.indent + indent + line);
  return [open, ...inner, room.indent + close].join(lineEnd);
}

/** A union that does not fit begins with a line end. */
export function layOutType(type: TsType, room: Room, style: CodeStyle): string {
  const line = printInQuotes(type, style.quote);
  if (fitsIn(line, room, style)) return line;
  const inner = roomWithin(room, style, 1);
  switch (type.kind) {
    case "object": {
      const fields = type.fields.map((field) =>
        layOutField(field, inner, style) + style.terminator
      );
      return fields.length ? bracketed(["{", "}"], fields, room, style) : line;
    }
    case "array": {
      const element = layOutType(type.element, narrowed(room, 2), style);
      const end = /^\s/.test(element) ? style.lineEnd + room.indent : "";
      return `${asOperand(type.element, element + end)}[]`;
    }
    case "tuple": {
      const elements = type.elements.map((it) =>
        `${layOutType(it, inner, style).trimStart()},`
      );
      return bracketed(["[", "]"], elements, room, style);
    }
    case "dictionary": {
      const value = layOutType(type.value, inner, style).trimStart();
      return bracketed(["Record<", ">"], ["string,", value], room, style);
    }
    case "union": {
      const [first, second, third] = type.members;
      if (first.kind === "object" && isKeyword(second, "null") && !third) {
        return `${layOutType(first, narrowed(room, 7), style)} | null`;
      }
      return type.members.map((it) =>
        `${style.lineEnd}${inner.indent}| ${
          asMember(it, layOutType(it, narrowed(inner, 1), style))
        }`
      ).join("");
    }
    default:
      return line;
  }
}

function layOutField(
  field: TsField,
  room: Room,
  style: CodeStyle,
): string {
  const key = `${printKey(field, style.quote)}:`;
  const type = layOutType(field.type, narrowed(room, key.length + 1), style);
  return spaced(key, type);
}

/** A space between the two, unless the type begins on the next line. */
export function spaced(before: string, type: string): string {
  return /^\s/.test(type) ? before + type : `${before} ${type}`;
}

export function narrowed(room: Room, by: number): Room {
  return { ...room, taken: room.taken + by };
}
