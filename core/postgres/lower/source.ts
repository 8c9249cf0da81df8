import type {
  Expression,
  Query,
  Source,
  SourceId,
} from "../../relational/mod.ts";
import { nodesIn, type TreeNode } from "../tree/tree_node.ts";
import { anyValue, lowerExpression, lowerOptional } from "./expression.ts";
import { lowerFunctions, lowerTableFunction } from "./function_source.ts";
import { columnsOf, type Level, levelAbove } from "./level.ts";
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

/** The numbers of `RTEKind` shift between versions, so an entry is known by the fields that it has. */
function lowerEntry(index: number, level: Level): Source {
  const entry = level.entries[index - 1];
  const id = level.baseId + index;
  if (entry.has("ctename")) return lowerCteReference(entry, id, level);
  const relation = level.schema.catalog.get("relations", entry.number("relid"));
  if (!relation) {
    return { kind: "query", id, query: lowerEntryQuery(entry, level) };
  }
  if (id === level.target?.id) return level.target;
  return relationSource(relation, id, entry.flag("inh"), level.schema);
}

function lowerEntryQuery(entry: TreeNode, level: Level): Query {
  const subquery = entry.child("subquery");
  if (subquery) return lowerSubquery(subquery, level);
  if (entry.has("functions")) return lowerFunctions(entry, level);
  if (entry.has("tablefunc")) {
    return lowerTableFunction(entry.child("tablefunc")!, level);
  }
  if (entry.has("values_lists")) {
    const rows = entry.list("values_lists")
      .map((row) => nodesIn(row).map((node) => lowerExpression(node, level)));
    return { kind: "values", rows };
  }
  const columns = entry.child("eref")!.texts("colnames").map(() =>
    anyValue({ kind: "unknown" })
  );
  return { kind: "select", columns, expands: true };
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
    return { kind: "cte", id, cte };
  }

  // SEARCH and CYCLE add columns that the CTE's query does not have.
  const own = node.list("ctecolnames").length;
  const cycle = node.child("cycle_clause");
  const hasNullMark = ["cycle_mark_value", "cycle_mark_default"]
    .some((field) =>
      cycle?.child(field)?.descendants().some((mark) =>
        mark.flag("constisnull")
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
