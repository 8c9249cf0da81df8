import type {
  Expression,
  Query,
  Source,
  SourceId,
} from "../../relational/mod.ts";
import { entryKind } from "../tree/range_table.ts";
import { nodesIn, type TreeNode } from "../tree/tree_node.ts";
import { UnreadableTree } from "../tree/unreadable_tree.ts";
import { anyValue, lowerExpression, lowerOptional } from "./expression.ts";
import { lowerFunctions, lowerTableFunction } from "./function_source.ts";
import { columnsOf, type Level, levelAbove, type Schema } from "./level.ts";
import { lowerSubquery } from "./query.ts";
import { relationSource } from "./relation.ts";
import { computedShape, storedShape } from "./types.ts";

/** By `JoinType`. */
const JOIN_TYPES = ["inner", "left", "full", "right"] as const;

/** The items of a FROM clause, joined. */
export function lowerFromList(
  join: TreeNode | undefined,
  level: Level,
): Source | undefined {
  const sources = (join?.children("fromlist") ?? []).map((item) =>
    lowerFromItem(item, level)
  );
  if (sources.length === 0) return undefined;
  return sources.reduce((left, right) => ({
    kind: "join",
    type: "inner",
    left,
    right,
  }));
}

function lowerFromItem(item: TreeNode, level: Level): Source {
  if (item.type !== "JOINEXPR") {
    return lowerEntry(item.number("rtindex"), level);
  }
  return {
    kind: "join",
    type: JOIN_TYPES[item.number("jointype")],
    left: lowerFromItem(item.child("larg")!, level),
    right: lowerFromItem(item.child("rarg")!, level),
    on: lowerOptional(item, "quals", level),
  };
}

function lowerEntry(index: number, level: Level): Source {
  const entry = level.entries[index - 1];
  const id = level.baseId + index;
  const name = entry.child("eref")?.text("aliasname");
  const sourceOf = (query: Query): Source => ({
    kind: "query",
    id,
    query,
    name,
  });
  const kind = entryKind(entry);
  switch (kind) {
    case "relation":
      return id === level.target?.id
        ? level.target
        : lowerRelation(entry, id, level.schema);
    case "cte":
      return lowerCteReference(entry, id, level);
    case "subquery":
      return sourceOf(lowerSubquery(entry.requiredChild("subquery"), level));
    case "function":
      return sourceOf(lowerFunctions(entry, level));
    case "table function":
      return sourceOf(
        lowerTableFunction(entry.requiredChild("tablefunc"), level),
      );
    case "values": {
      const rows = entry.list("values_lists")
        .map((row) => nodesIn(row).map((node) => lowerExpression(node, level)));
      return sourceOf({ kind: "values", rows });
    }
    case "join":
    case "group":
      throw new UnreadableTree(`FROM refers to a ${kind} by its number`);
  }
}

function lowerRelation(entry: TreeNode, id: SourceId, schema: Schema): Source {
  const relation = schema.catalog.referred("relations", entry.number("relid"));
  const source = relationSource(relation, id, entry.flag("inh"), schema);
  // A partitioned table has no rows of its own.
  const missesRows = entry.has("tablesample") ||
    relation.kind === "p" && !entry.flag("inh");
  return source.kind === "table" && missesRows
    ? { ...source, table: { ...source.table, identity: undefined } }
    : source;
}

function lowerCteReference(
  entry: TreeNode,
  id: SourceId,
  level: Level,
): Source {
  const name = entry.text("ctename");
  const owner = levelAbove(level, entry.number("ctelevelsup"));
  const cte = owner.ctes.get(name)!;
  const node = owner.query.children("cteList").find((node) =>
    node.text("ctename") === name
  )!;
  if (!node.has("search_clause") && !node.has("cycle_clause")) {
    return { kind: "cte", id, cte, name };
  }

  // SEARCH and CYCLE add columns that the CTE's query does not have.
  const own = node.list("ctecolnames").length;
  const cycle = node.child("cycle_clause");
  const hasNullMark = ["cycle_mark_value", "cycle_mark_default"]
    .some((field) =>
      cycle?.child(field)?.descendants().some((mark) =>
        mark.type === "CONST" && mark.flag("constisnull")
      )
    );
  const added = entry.numbers("coltypes").slice(own).map((oid): Expression =>
    hasNullMark
      ? anyValue(computedShape(oid, level.schema))
      : { kind: "constant", shape: storedShape(oid, level.schema) }
  );
  const inner = level.schema.nextId++;
  const columns = [...columnsOf(inner, own), ...added];
  return {
    kind: "query",
    id,
    query: { kind: "select", from: { kind: "cte", id: inner, cte }, columns },
  };
}
