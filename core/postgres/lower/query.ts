import type {
  Cte,
  Expression,
  Query,
  Select,
  Statement,
} from "../../relational/mod.ts";
import { outputsOf, typeOidOf } from "../tree/node_type.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import { conversion } from "./cast.ts";
import { lowerExpression, lowerOptional } from "./expression.ts";
import { lowerGrouping } from "./grouping.ts";
import {
  columnOf,
  type Findings,
  innerLevel,
  type Level,
  padsSets,
  type Schema,
  topLevel,
} from "./level.ts";
import { lowerFromList } from "./source.ts";
import { lowerWrite } from "./write.ts";

/** By `SetOperation`. */
const SET_OPERATIONS = [undefined, "union", "intersect", "except"] as const;
/** `LimitOption`. */
const WITH_TIES = 1;

export function lowerStatement(
  node: TreeNode,
  schema: Schema,
): Statement & Pick<Findings, "omissions"> {
  const level = topLevel(node, schema);
  const query = lowerQuery(level);
  const { ctes, omissions } = level.findings;
  const others = ctes.map((cte) => cte.query);
  return { query, others, omissions, rescansSubqueries: true };
}

export function lowerSubquery(node: TreeNode, parent: Level): Query {
  return lowerQuery(innerLevel(node, parent));
}

export function lowerQuery(level: Level): Query {
  declareCtes(level);
  if (level.query.number("resultRelation") > 0) return lowerWrite(level);
  const operation = level.query.child("setOperations");
  return withLimit(
    operation ? lowerSetOperation(operation, level) : lowerSelect(level),
    level,
  );
}

/** Under WITH RECURSIVE a CTE may refer to itself or to a later one, so all are named before any is lowered. */
function declareCtes(level: Level): void {
  const nodes = level.query.children("cteList");
  const ctes = nodes.map((node) => {
    const cte: Cte = {
      query: { kind: "values", rows: [] },
      recursive: node.flag("cterecursive"),
    };
    level.ctes.set(node.text("ctename"), cte);
    level.findings.ctes.push(cte);
    return cte;
  });
  nodes.forEach((node, i) =>
    ctes[i].query = lowerSubquery(node.child("ctequery")!, level)
  );
}

function lowerSelect(level: Level): Select {
  const { query } = level;
  const join = query.child("jointree");
  const from = lowerFromList(join, level);
  const where = lowerOptional(join, "quals", level);
  const expands = query.flag("hasTargetSRFs");
  level.padsSets = padsSets(level);
  const { grouping, grouped } = lowerGrouping(level);
  const lowerAll = (nodes: TreeNode[]): Expression[] =>
    nodes.map((node) => lowerExpression(node, grouped));
  const offsets = query.children("windowClause")
    .flatMap((
      window,
    ) => [window.child("startOffset") ?? [], window.child("endOffset") ?? []])
    .flat();
  return {
    kind: "select",
    from,
    where,
    grouping,
    having: lowerOptional(query, "havingQual", grouped),
    columns: lowerAll(outputsOf(query)),
    distinct: query.has("distinctClause") && !query.flag("hasDistinctOn"),
    distinctOn: query.flag("hasDistinctOn")
      ? lowerAll(targetsOf(query, "distinctClause"))
      : undefined,
    locks: query.has("rowMarks"),
    expands,
    others: lowerAll([
      ...query.children("targetList").filter((entry) => entry.flag("resjunk")),
      ...offsets,
    ]),
  };
}

function targetsOf(query: TreeNode, clause: string): TreeNode[] {
  const keys = query.children(clause).map((key) =>
    key.number("tleSortGroupRef")
  );
  return query.children("targetList").filter((target) =>
    keys.includes(target.number("ressortgroupref"))
  );
}

/** Long chains lean left, so that side is walked with a loop. */
function lowerSetOperation(root: TreeNode, level: Level): Query {
  const chain = [root];
  for (const operation of chain) {
    const left = operation.child("larg")!;
    if (left.type === root.type) chain.push(left);
  }
  let query: Query | undefined;
  for (const operation of chain.reverse()) {
    const operand = (side: string, lowered?: Query): Query =>
      lowerOperand(
        operation.child(side)!,
        operation.numbers("colTypes"),
        level,
        lowered,
      );
    query = {
      kind: SET_OPERATIONS[operation.number("op")]!,
      left: operand("larg", query),
      right: operand("rarg"),
    };
  }
  return query!;
}

/** The tree leaves an operand in its own types, and the planner converts it. */
function lowerOperand(
  node: TreeNode,
  types: number[],
  level: Level,
  lowered?: Query,
): Query {
  const leaf = node.type === "RANGETBLREF" &&
    level.entries[node.number("rtindex") - 1].requiredChild("subquery");
  const query = lowered ??
    (leaf ? lowerSubquery(leaf, level) : lowerSetOperation(node, level));
  const own = leaf ? outputsOf(leaf).map(typeOidOf) : node.numbers("colTypes");
  if (own.every((oid, i) => oid === types[i])) return query;
  const id = level.schema.nextId++;
  return {
    kind: "select",
    from: { kind: "query", id, query },
    columns: own.map((oid, i) =>
      oid === types[i]
        ? columnOf(id, i)
        : conversion(columnOf(id, i), oid, types[i], level.schema)
    ),
  };
}

function withLimit(query: Query, level: Level): Query {
  const [limit, offset] = ["limitCount", "limitOffset"]
    .map((field) => lowerOptional(level.query, field, level));
  if (!limit && !offset) return query;
  const count = limit ? countOf(limit, Infinity) : Infinity;
  const hasTies = level.query.number("limitOption") === WITH_TIES;
  return {
    kind: "limit",
    query,
    count: hasTies && count ? Infinity : count,
    skips: offset !== undefined && countOf(offset, 0) !== 0,
    others: [limit, offset].filter((expression) => expression !== undefined),
  };
}

function countOf(expression: Expression, ifNull: number): number | undefined {
  if (expression.kind === "call" && expression.transparent) {
    return countOf(expression.args[0], ifNull);
  }
  if (expression.kind !== "constant") return undefined;
  if (expression.value === null) return ifNull;
  return typeof expression.value === "number" ? expression.value : undefined;
}
