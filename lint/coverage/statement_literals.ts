import {
  readsAsStatement,
  STATEMENT_OPENING,
} from "@safeql/core/internal/template";
import {
  isMention,
  type Node,
  wholeText,
} from "@safeql/project/internal/syntax";
import type { ScriptFile } from "../rule_types/rule.ts";
import { skimText } from "../strings/read_text.ts";
import { nodesAt } from "../syntax/nodes_at.ts";
import type { Workspace } from "../syntax/workspace.ts";

/** A script's strings and templates that read as SQL statements, less those that are `known`, and what is inside them. */
export function statementLiterals(
  { text, program }: ScriptFile,
  workspace: Workspace,
  known: Iterable<Node> = [],
): Node[] {
  const ends = new Map([...known].map(({ range }) => range));
  const found: Node[] = [];
  let end = 0;
  for (const { index } of text.matchAll(STATEMENT_OPENING)) {
    if (index < end) continue;
    if (ends.has(index)) {
      end = ends.get(index)!;
      continue;
    }
    const node = nodesAt(program, index).at(-1)!;
    const isText = node.type === "TemplateLiteral" || node.type === "Literal";
    if (!isText || node.range[0] !== index) continue;
    const whole = wholeText(node);
    if (isMention(whole) || !readsAsStatement(skimText(whole, workspace))) {
      continue;
    }
    found.push(node);
    end = whole.range[1];
  }
  return found;
}
