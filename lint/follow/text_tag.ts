import {
  lastName,
  type Node,
  type Template,
  textOf,
} from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { finalDefinition } from "./follow_expression.ts";

/** Whether a template's tag only makes a string of it: `raw` if that keeps its backslashes, as `String.raw` does. */
export function textTag(
  { tag }: Template,
  workspace: Workspace,
): "raw" | "cooked" | undefined {
  const defined: Node = finalDefinition(tag, workspace, new Map());
  if (defined.type === "MemberExpression" && textOf(defined) === "String.raw") {
    return "raw";
  }
  return /^(?:dedent|outdent|stripIndents?)$/.test(lastName(defined) ?? "")
    ? "cooked"
    : undefined;
}
