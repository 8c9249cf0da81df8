import type { Span } from "@safeql/core/internal/text";
import { skipToken } from "./skip_code.ts";

const OPENING = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*---/;
const CLOSING = /(?<=^[ \t]*)---|---(?=[ \t]*$)/my;

/** The code between an Astro component's `---` fences. In a query, `---` is a SQL comment and no fence. */
export function frontmatterOf(text: string): Span | undefined {
  const start = OPENING.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  for (let end = start; end < text.length; end = skipToken(text, end)) {
    CLOSING.lastIndex = end;
    if (text[end] === "-" && CLOSING.test(text)) return { start, end };
  }
  // Something was left open, which the parser will report.
  const fence = text.indexOf("\n---", start);
  return { start, end: fence < 0 ? text.length : fence + 1 };
}
