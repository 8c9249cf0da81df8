import type { ScriptFile } from "../rules/rule.ts";
import { quasiSpans } from "../syntax/script_module.ts";
import type { InlineQuery } from "./find_queries.ts";

const DIRECTIVE = /(?:\/\/|\/\*+)[ \t]*safeql-ignore(?![\w-])/g;

/** A line's start, up to a point that is in no string and no comment. */
const IN_CODE = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\/(?!\/)|[^"'/])*$/;

/** Of the queries, which are in source order, those that come next after a `// safeql-ignore`. */
export function ignoredQueries(
  file: ScriptFile,
  queries: InlineQuery[],
): Set<InlineQuery> {
  const ignored = new Set<InlineQuery>();
  if (!file.text.includes("safeql-ignore")) return ignored;
  const texts = file.templates.flatMap(({ quasi }) => quasiSpans(quasi));
  for (const { index } of file.text.matchAll(DIRECTIVE)) {
    if (texts.some(({ start, end }) => start <= index && index < end)) continue;
    const from = texts.reduce(
      (latest, { end }) => end < index ? Math.max(latest, end + 1) : latest,
      file.text.lastIndexOf("\n", index) + 1,
    );
    const before = file.text.slice(from, index);
    if (before.length < 1000 && !IN_CODE.test(before)) {
      continue;
    }
    const next = queries.find(({ node }) => node.range[0] > index);
    // One wrapper's call is one query, however many templates it may be given.
    for (const query of queries) {
      if (query.holder === next?.holder) ignored.add(query);
    }
  }
  return ignored;
}
