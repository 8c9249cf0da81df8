import { type StaticType, UNRESOLVED } from "@safeql/core/internal/template";
import { lookUp, moduleOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { checkerType } from "./checker_type.ts";
import { declaredType } from "./written_type.ts";

/** The type that the config means by a name: the export of `from`, or else what the checked file calls so. */
export function namedType(
  name: string,
  from: string | undefined,
  workspace: Workspace,
): StaticType {
  const [local] = lookUp(workspace.file.program, name, "type");
  const found = from
    ? workspace.exportedType(from, name)
    : local && workspace.resolve(local.id, "type");
  if (found?.kind !== "bindings") return UNRESOLVED;
  const [{ id }] = found.bindings;
  const home = workspace.of(moduleOf(id));
  return declaredType(found.bindings, home) ?? checkerType(id, home);
}
