import type { StaticType } from "@safeql/core/internal/template";
import type { Node } from "../syntax/nodes.ts";
import { moduleOf } from "../syntax/script_module.ts";
import type { Workspace } from "../syntax/workspace.ts";

/** What the checker says of an expression or a type. */
export function checkerType(node: Node, workspace: Workspace): StaticType {
  const checking = workspace.checking();
  return checking.typeOfNode(checking.nodeAt(moduleOf(node).path, node));
}
