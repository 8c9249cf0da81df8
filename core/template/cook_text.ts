import type { Span } from "../text/edits.ts";

const ESCAPE =
  /\r\n?|\\(?:\r\n|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|0(?!\d)|[^xu\d])/g;

const SINGLE: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  0: "\0",
};

function cookEscape(escape: string): string {
  if (escape[0] === "\r") return "\n";
  const letter = escape[1];
  if ("\r\n\u2028\u2029".includes(letter)) return "";
  if (letter !== "x" && letter !== "u") return SINGLE[letter] ?? letter;
  const code = parseInt(escape.slice(2).replace("{", ""), 16);
  return code > 0x10ffff ? escape : String.fromCodePoint(code);
}

/** What the source text of a template or string means. An invalid escape stays as it is written. */
export function cookText(raw: string): string {
  return raw.replace(ESCAPE, cookEscape);
}

/** The source text that gives the unit at `offset` of the cooked text. */
export function rawSpanOf(raw: string, offset: number): Span {
  let shift = 0;
  for (const match of raw.matchAll(ESCAPE)) {
    if (offset + shift < match.index) break;
    const length = cookEscape(match[0]).length;
    if (offset + shift < match.index + length) {
      return { start: match.index, end: match.index + match[0].length };
    }
    shift += match[0].length - length;
  }
  return { start: offset + shift, end: offset + shift + 1 };
}
