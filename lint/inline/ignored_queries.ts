import type { ScriptFile } from "../rule_types/rule.ts";
import { nodesAt } from "../syntax/nodes_at.ts";
import { quasiSpans } from "../syntax/script_module.ts";
import type { InlineQuery } from "./find_queries.ts";

const DIRECTIVE = /(?:\/\/|\/\*+)[ \t]*safeql-ignore(?![\w-])/g;

/** Of the queries, which are in source order, those that come next after a `// safeql-ignore`. */
export function ignoredQueries(
  file: ScriptFile,
  queries: InlineQuery[],
): Set<InlineQuery> {
  const ignored = new Set<InlineQuery>();
  if (!file.text.includes("safeql-ignore")) return ignored;
  for (const { index } of file.text.matchAll(DIRECTIVE)) {
    if (isInText(file, index)) continue;
    const next = queries.find(({ node }) => node.range[0] > index);
    // One wrapper's call is one query, however many templates it may be given.
    for (const query of queries) {
      if (query.holder === next?.holder) ignored.add(query);
    }
  }
  return ignored;
}

function isInText({ program }: ScriptFile, offset: number): boolean {
  const node = nodesAt(program, offset).at(-1)!;
  if (node.type !== "TemplateLiteral") {
    return node.type === "Literal" || node.type === "JSXText";
  }
  return quasiSpans(node).some(({ start, end }) =>
    start <= offset && offset < end
  );
}
