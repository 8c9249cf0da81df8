import { annotatedType, type StaticType } from "@safeql/core/internal/template";
import type { Strictness, TsType } from "@safeql/core/internal/types";
import { type Node, textOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { namedType } from "./named_type.ts";
import { writtenType } from "./written_type.ts";

/** What a type, or its node, says, in the form in which it is compared with an inferred type. */
export function annotationAs(
  written: Node | StaticType,
  inferred: TsType,
  mode: Strictness,
  workspace: Workspace,
): TsType {
  const type: StaticType = "range" in written
    ? {
      kind: "alias",
      name: textOf(written),
      target: () => writtenType(written, workspace),
    }
    : written;
  return annotatedType(type, inferred, {
    mode,
    named: (name, from) => namedType(name, from, workspace),
  });
}
