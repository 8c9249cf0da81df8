import type { Place } from "@safeql/core/internal/template";
import type { Span } from "@safeql/core/internal/text";
import { moduleOf, type Node, spanOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";

/** Where to report on a node. One in another file is reported at `via`, which leads to it from the checked file. */
export function placeFrom(
  node: Node,
  via: Span,
  workspace: Workspace,
  span: Span = spanOf(node),
): Place {
  const { path } = moduleOf(node);
  return path === workspace.file.path
    ? span
    : { start: via.start, end: via.end, elsewhere: { ...span, file: path } };
}
