import type { Expression, Query } from "../../relational/mod.ts";
import { arrayOf } from "../builtins/array_shapes.ts";
import { SUBLINK } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { lowerChild } from "./expression.ts";
import type { Level } from "./level.ts";
import { lowerSubquery } from "./query.ts";
import { BOOLEAN } from "./types.ts";

export function lowerSublink(
  node: TreeNode,
  level: Level,
): Expression | undefined {
  const kind = node.number("subLinkType");
  if (kind === SUBLINK.rowCompare || kind === SUBLINK.multiple) {
    return undefined;
  }
  const query = lowerSubquery(node.child("subselect")!, level);
  switch (kind) {
    case SUBLINK.exists:
      return { kind: "subquery", use: "exists", query, shape: BOOLEAN };
    case SUBLINK.scalar:
      return argumentIn(query, level) ??
        { kind: "subquery", use: "scalar", query };
    case SUBLINK.array:
      return {
        kind: "subquery",
        use: "array",
        query,
        shape: ([element]) => arrayOf(element),
      };
    case SUBLINK.any:
    case SUBLINK.all: {
      const id = level.schema.nextId++;
      return {
        kind: "subquery",
        use: kind === SUBLINK.any ? "any" : "all",
        query,
        id,
        test: lowerChild(node, "testexpr", { ...level, sublinkId: id }),
        shape: BOOLEAN,
      };
    }
  }
}

/** A function's body is analysed with `(select $1 as name)` for each argument that it names. */
function argumentIn(query: Query, { routine }: Level): Expression | undefined {
  if (query.kind !== "select" || query.from || query.where || query.grouping) {
    return undefined;
  }
  const [value] = query.columns;
  return value.kind === "column" && value.source === routine?.id &&
      !query.expands
    ? value
    : undefined;
}
