import type { Expression, SourceId } from "../../relational/mod.ts";
import { typeOidOf } from "../tree/node_type.ts";
import { entryKind } from "../tree/range_table.ts";
import { TreeNode } from "../tree/tree_node.ts";
import { declaredShape, lowerExpression, orNull } from "./expression.ts";
import { functionColumnNumbers } from "./function_source.ts";
import { columnOf, type Level, levelAbove } from "./level.ts";
import { attributesOf, typeChain } from "./types.ts";

/** `VarReturningType`. */
const [OLD, NEW] = [1, 2];

export function lowerVariable(
  node: TreeNode,
  inner: Level,
): Expression | undefined {
  const level = levelAbove(inner, node.number("varlevelsup"));
  const number = node.number("varattno");
  const entry = level.entries[node.number("varno") - 1];
  const sets = level.groupingSets;
  const kind = entryKind(entry);
  if (kind === "group") {
    return sets
      ? columnOf(sets.id, number - 1)
      : lowerExpression(entry.children("groupexprs")[number - 1], level);
  }
  if (sets?.keyOf) {
    const key = sets.keyOf(node.with("varlevelsup", "0"));
    return key === undefined ? undefined : columnOf(sets.id, key);
  }
  if (kind === "join") return lowerJoinVariable(node, entry, level);

  const source = sourceOf(node, level);
  const numbers = columnNumbers(entry, level);
  if (number > 0) {
    const index = numbers ? numbers.indexOf(number) : number - 1;
    return index < 0 ? undefined : columnOf(source, index);
  }
  if (number < 0) {
    // A system column is there whenever its row is.
    return {
      kind: "call",
      name: `system ${number}`,
      args: [rowPresence(source)],
      shape: declaredShape(node, level),
      nulls: "argument",
      strict: true,
    };
  }
  const aliases = entry.child("eref")!.texts("colnames");
  const names =
    attributesOf(typeOidOf(node), level.schema)?.map(({ name }) => name) ??
      (numbers ? numbers.map((number) => aliases[number - 1]) : aliases);
  return {
    kind: "row",
    name: typeChain(typeOidOf(node), level.schema).at(-1)?.name ?? "record",
    fields: names.map((name, index) => ({
      name,
      value: columnOf(source, index),
    })),
    source,
  };
}

/** A value that is null exactly where an outer join finds no row of the source. */
export function rowPresence(source: SourceId): Expression {
  return { kind: "row", name: "record", fields: [], source };
}

function sourceOf(node: TreeNode, level: Level): SourceId {
  const version = level.versions && level.schema.catalog.version >= 18 &&
    node.number("varreturningtype");
  if (version === OLD) return level.versions!.old;
  if (version === NEW) return level.versions!.new;
  return level.baseId + node.number("varno");
}

/** The number of each column of a source, if dropped columns may have left gaps. */
function columnNumbers(entry: TreeNode, level: Level): number[] | undefined {
  const kind = entryKind(entry);
  if (kind === "function") return functionColumnNumbers(entry, level.schema);
  if (kind !== "relation") return undefined;
  return level.schema.catalog.referred("relations", entry.number("relid"))
    .columns.map(({ number }) => number);
}

function lowerJoinVariable(
  node: TreeNode,
  entry: TreeNode,
  level: Level,
): Expression | undefined {
  const columns = entry.list("joinaliasvars");
  const number = node.number("varattno");
  if (number > 0) {
    const column = columns[number - 1];
    return column instanceof TreeNode
      ? lowerExpression(column, level)
      : undefined;
  }
  const names = entry.child("eref")!.texts("colnames");
  const fields = columns.flatMap((column, i) =>
    column instanceof TreeNode
      ? [{ name: names[i], value: lowerExpression(column, level) }]
      : []
  );
  const row: Expression = { kind: "row", name: "record", fields };
  const mayBePadded = level.entries.some((other) =>
    other !== entry && entryKind(other) === "join" &&
    other.number("jointype") > 0
  );
  return mayBePadded ? orNull(row, "an outer join may find no row") : row;
}
