import type { StaticType } from "@safeql/core/internal/template";
import { moduleOf, type Node } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";

/** What the checker says of an expression or a type. */
export function checkerType(node: Node, workspace: Workspace): StaticType {
  const checking = workspace.checking();
  return checking.typeOfNode(checking.nodeAt(moduleOf(node).path, node));
}
