import type { Place } from "@safeql/core/internal/template";
import type { Span } from "@safeql/core/internal/text";
import { type Node, spanOf } from "../syntax/nodes.ts";
import { moduleOf } from "../syntax/script_module.ts";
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
