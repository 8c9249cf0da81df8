import type { TSESTree } from "@typescript-eslint/types";
import { cookText } from "@safeql/core/internal/template";
import { quasiSpans, spanOf } from "@safeql/project/internal/syntax";

/** The SQL of a literal in `text`, with `?` for each `${…}`. */
export function writtenSql(
  literal: TSESTree.TemplateLiteral | TSESTree.Literal,
  text: string,
): string {
  const { start, end } = spanOf(literal);
  const spans = literal.type === "TemplateLiteral"
    ? quasiSpans(literal)
    : [{ start: start + 1, end: end - 1 }];
  return spans.map((it) => cookText(text.slice(it.start, it.end))).join("?");
}
