import {
  readsAsStatement,
  STATEMENT_OPENING,
} from "@safeql/core/internal/template";
import type { ScriptFile } from "../rule_types/rule.ts";
import { skimText } from "../strings/read_text.ts";
import {
  accessOf,
  callOf,
  isInside,
  memberName,
  type Node,
  wrapped,
} from "../syntax/nodes.ts";
import { nodesAt } from "../syntax/nodes_at.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { onlyMentions } from "./route.ts";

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

/** The sum, or the joined list, that a literal begins. */
function wholeText(literal: Node): Node {
  let node = literal;
  for (;;) {
    const parent = wrapped(node).parent!;
    const access = parent.type === "ArrayExpression" && accessOf(parent);
    if (
      parent.type === "BinaryExpression" && parent.operator === "+" &&
      isInside(node, parent.left)
    ) {
      node = parent;
    } else if (
      access && memberName(access) === "join" &&
      isInside(node, parent.elements[0]!)
    ) {
      return callOf(access) ?? node;
    } else return node;
  }
}

function isMention(text: Node): boolean {
  const parent = wrapped(text).parent!;
  switch (parent.type) {
    case "CallExpression":
    case "NewExpression":
      return onlyMentions(parent.callee);
    case "Property":
      return isInside(text, parent.key);
    case "BinaryExpression":
      return parent.operator !== "+";
    default:
      return /^(?:JSX|TS|SwitchCase)/.test(parent.type);
  }
}
