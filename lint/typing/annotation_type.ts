import { annotatedType, type StaticType } from "@safeql/core/internal/template";
import type { TsType } from "@safeql/core/internal/types";
import { type Node, textOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { writtenType } from "./written_type.ts";

/** What a type node says, in the form in which it is compared with an inferred type. */
export function annotationAs(
  node: Node,
  inferred: TsType,
  workspace: Workspace,
): TsType {
  const type: StaticType = {
    kind: "alias",
    name: textOf(node),
    target: () => writtenType(node, workspace),
  };
  return annotatedType(type, inferred);
}
