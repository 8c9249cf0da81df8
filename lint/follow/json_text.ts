import { type Node, textOf, unwrap } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { type Arguments, finalDefinition } from "./follow_expression.ts";

/** Whether an expression may give a string that is plainly meant as JSON, and not as a string inside JSON. */
export function isJsonText(
  expression: Node,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
): boolean {
  const node = finalDefinition(expression, workspace, given);
  const any = (...nodes: Node[]): boolean =>
    depth < 5 &&
    nodes.some((it) => isJsonText(it, workspace, given, depth + 1));
  switch (node.type) {
    case "CallExpression":
      return textOf(unwrap(node.callee)) === "JSON.stringify";
    case "ConditionalExpression":
      return any(node.consequent, node.alternate);
    case "LogicalExpression":
      return any(node.left, node.right);
    case "Literal":
    case "TemplateLiteral":
      return /^["'`]\s*(?:\{\s*(?:\\?"[^]*)?\}|\[[^]*\])\s*["'`]$/.test(
        textOf(node),
      );
    default:
      return false;
  }
}
