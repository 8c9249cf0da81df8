import type { Grouping } from "../../relational/mod.ts";
import { fingerprint } from "../tree/fingerprint.ts";
import { entryKind, groupKeysOf } from "../tree/range_table.ts";
import { TreeNode } from "../tree/tree_node.ts";
import { lowerExpression } from "./expression.ts";
import type { GroupingSets, Level } from "./level.ts";

/** `GroupingSetKind`. */
const [EMPTY, SIMPLE, ROLLUP, CUBE] = [0, 1, 2, 3];

/** A query's grouping, and the level at which what comes after it is lowered. */
export function lowerGrouping(
  level: Level,
): { grouping?: Grouping; grouped: Level } {
  const { query } = level;
  const clauses = ["groupClause", "groupingSets", "havingQual"];
  if (!query.flag("hasAggs") && !clauses.some((clause) => query.has(clause))) {
    return { grouped: level };
  }
  const references = query.children("groupClause").map((key) =>
    key.number("tleSortGroupRef")
  );
  const targets = query.children("targetList");
  const marked = level.entries.map(groupKeysOf).find((keys) => keys);
  const nodes = marked ??
    references.map((reference) =>
      targets.find((target) => target.number("ressortgroupref") === reference)!
        .child("expr")!
    );
  const keys = nodes.map((node) => lowerExpression(node, level));
  if (!query.has("groupingSets")) return { grouping: { keys }, grouped: level };

  const members = product(query.children("groupingSets").map(expand))
    .map((set) => set.map((reference) => references.indexOf(reference)));
  const groupingSets: GroupingSets = {
    id: level.schema.nextId++,
    references,
    keyOf: marked ? undefined : keyFinder(nodes, level),
    mayBeKey: lookalikeFinder(nodes, level),
  };
  return {
    grouping: { keys, sets: { id: groupingSets.id, members } },
    grouped: { ...level, groupingSets, lowered: new Map() },
  };
}

/** The sets that one item of GROUP BY stands for. */
function expand(set: TreeNode): number[][] {
  const parts = set.children("content").map(expand);
  switch (set.number("kind")) {
    case EMPTY:
      return [[]];
    case SIMPLE:
      return [set.numbers("content")];
    case ROLLUP:
      return [[], ...parts.map((_, i) => parts.slice(0, i + 1).flat(2))];
    case CUBE:
      return product(parts.map((part) => [[], ...part]));
    default:
      return parts.flat();
  }
}

function product(factors: number[][][]): number[][] {
  return factors.reduce(
    (sets, factor) =>
      sets.flatMap((set) => factor.map((more) => [...set, ...more])),
    [[]],
  );
}

/** A constant is a key only in the place that GROUP BY names. */
function keyFinder(keys: TreeNode[], level: Level): GroupingSets["keyOf"] {
  const resolve = (node: TreeNode): TreeNode => withoutAlias(node, level);
  const prints = keys.map((key) => fingerprint(key, resolve));
  return (node) => {
    let index = keys.indexOf(node);
    if (index < 0 && node.type !== "CONST") {
      index = prints.indexOf(fingerprint(node, resolve));
    }
    return index < 0 ? undefined : index;
  };
}

const ANY_CONSTANT = new TreeNode("CONST");

/** The planner looks for keys again after it has folded constants and parameters, so `a + $1` may turn out to be the key `a + $2`. */
function lookalikeFinder(
  keys: TreeNode[],
  level: Level,
): GroupingSets["mayBeKey"] {
  const resolve = (node: TreeNode): TreeNode =>
    node.descendants().some(({ type }) => type === "VAR")
      ? withoutAlias(node, level)
      : ANY_CONSTANT;
  const computed = keys.filter((key) =>
    !/^(VAR|CONST)$/.test(resolve(key).type)
  );
  const forms = new Set(computed.map((key) => fingerprint(key, resolve)));
  return (node) =>
    computed.some(({ type }) => type === node.type) &&
    forms.has(fingerprint(node, resolve));
}

/** What a column of a join, or a reference to a key, stands for. Any other node is itself. */
function withoutAlias(node: TreeNode, level: Level): TreeNode {
  if (node.type !== "VAR" || node.number("varlevelsup") > 0) return node;
  const entry = level.entries[node.number("varno") - 1];
  const columns = entry &&
    (entryKind(entry) === "join"
      ? entry.list("joinaliasvars")
      : groupKeysOf(entry));
  const column = columns?.[node.number("varattno") - 1];
  return column instanceof TreeNode ? withoutAlias(column, level) : node;
}
