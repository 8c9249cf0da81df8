import { type Node, quasiSpans } from "@safeql/project/internal/syntax";
import type { ScriptFile } from "../rule_types/rule.ts";
import { nodesAt } from "../syntax/nodes_at.ts";
import type { InlineQuery } from "./inline_query.ts";

const DIRECTIVE = /(?:\/\/|\/\*+)[ \t]*safeql-ignore(?![\w-])/g;

/** The nodes of the queries, or the other `literals`, that come next after a `// safeql-ignore`. */
export function ignoredNodes(
  file: ScriptFile,
  queries: Pick<InlineQuery, "node" | "holder">[],
  literals: Node[] = [],
): Set<Node> {
  const ignored = new Set<Node>();
  if (!file.text.includes("safeql-ignore")) return ignored;
  const all = [...queries, ...literals.map((node) => ({ node, holder: node }))]
    .sort((a, b) => a.node.range[0] - b.node.range[0]);
  for (const { index } of file.text.matchAll(DIRECTIVE)) {
    if (isInText(file, index)) continue;
    const next = all.find(({ node }) => node.range[0] > index);
    // One wrapper's call is one query, however many templates it may be given.
    for (const { node, holder } of all) {
      if (holder === next?.holder) ignored.add(node);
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
