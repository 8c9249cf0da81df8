import type { Place, QueryPart } from "@safeql/core/internal/template";
import type { Node } from "@safeql/project/internal/syntax";
import type { Arguments } from "../follow/follow_expression.ts";
import { argumentOf } from "../follow/follow_expression.ts";
import { choice } from "../follow/read_condition.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { Evaluator } from "./evaluator.ts";
import { explore, type Paths } from "./path.ts";
import type { Piece } from "./value.ts";

/** A string as part of a template, with a choice for each that it depends on. `read` gets its literals. */
export function textParts(
  text: Node,
  given: Arguments,
  via: Place,
  workspace: Workspace,
  read?: Set<Node>,
): QueryPart[] {
  const node = argumentOf(text, given);
  const { results, isComplete } = explore((path) => {
    const code = new Evaluator(workspace, path, read);
    const item = code.item(node, { ...code.scopeOf(node), via });
    const pieces = code.pieces(item.value(), item.place);
    // What only stands for a list, or may never happen, could not be reported as the rest of a template is.
    const isExact = !path.isUnlikely &&
      pieces.every((it) => it.kind !== "text" || !it.repeats);
    return isExact
      ? pieces
      : [...pieces, { kind: "unknown", place: item.place } as const];
  });
  return isComplete && results.length > 0
    ? treeOf(results, 0)
    : [{ kind: "unknown", place: via }];
}

/** Paths that have made the same choices so far make the same next one. */
function treeOf(paths: Paths<Piece[]>["results"], depth: number): QueryPart[] {
  const [{ result, picks }] = paths;
  if (paths.length === 1 || depth >= picks.length) return result;
  const { key, count } = picks[depth];
  const groups = Array.from(
    { length: count },
    (_, branch) => paths.filter((it) => it.picks[depth]?.branch === branch),
  );
  // A branch that cannot be taken has another's text, so that the rest keep their places.
  const some = groups.find((group) => group.length > 0)!;
  return choice(
    key,
    groups.map((it) => treeOf(it.length > 0 ? it : some, depth + 1)),
  );
}
