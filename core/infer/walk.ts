import type { Expression, Query, Select, Source } from "../relational/mod.ts";

export type Node = Expression | Query | Source;

/** The nodes directly inside a node. A view or a function's body is closed, so nothing in it concerns the statement. */
export function childrenOf(node: Node): (Node | undefined)[] {
  switch (node.kind) {
    case "column":
    case "constant":
    case "parameter":
    case "grouping":
    case "table":
      return [];
    case "call":
    case "and":
    case "or":
    case "coalesce":
    case "invocation":
      return node.args;
    case "aggregate":
      return [...node.args, node.filter];
    case "window":
      return [...node.args, ...node.currentArgs ?? [], node.filter];
    case "not":
    case "test":
    case "field":
      return [node.operand];
    case "in":
      return [node.operand, ...node.list];
    case "case":
      return [
        ...node.branches.flatMap(({ when, then }) => [when, then]),
        node.otherwise,
      ];
    case "subquery":
      return "test" in node
        ? [node.query, node.test, node.array]
        : [node.query];
    case "row":
      return node.fields.map(({ value }) => value);
    case "select":
      return [
        node.from,
        node.where,
        ...node.grouping?.keys ?? [],
        node.having,
        ...node.columns,
        ...node.distinctOn ?? [],
        ...node.others ?? [],
      ];
    case "values":
      return node.rows.flat();
    case "union":
    case "intersect":
    case "except":
      return [node.left, node.right];
    case "limit":
      return [node.query, ...node.others ?? []];
    case "write":
      return [
        node.from,
        node.where,
        ...node.actions.flatMap(({ condition, assignments }) => [
          condition,
          ...assignments.map(({ value }) => value),
        ]),
        ...node.returning,
        ...node.others ?? [],
      ];
    case "query":
      return node.view ? [] : [node.query];
    case "cte":
      return [node.cte.query];
    case "join":
      return [node.left, node.right, node.on];
  }
}

/** These nodes and all that they hold, each once. */
export function nodesWithin(
  roots: Node[],
  inside: typeof childrenOf = childrenOf,
): Set<Node> {
  const nodes = new Set(roots);
  for (const node of nodes) {
    for (const child of inside(node)) if (child) nodes.add(child);
  }
  return nodes;
}

/** The expressions that supply a query's column, each with the SELECT that it is in. */
export function suppliersOf(
  query: Query | undefined,
  index: number,
): { value: Expression; select?: Select }[] {
  switch (query?.kind) {
    case "select":
      return [{ value: query.columns[index], select: query }];
    case "values":
      return query.rows.map((row) => ({ value: row[index] }));
    case "union":
      return [query.left, query.right].flatMap((side) =>
        suppliersOf(side, index)
      );
    case "limit":
      return suppliersOf(query.query, index);
    default:
      return [];
  }
}

/** The expression under any collations and casts that change no value. */
export function withoutLabels(expression: Expression): Expression {
  while (expression.kind === "call" && expression.transparent) {
    expression = expression.args[0];
  }
  return expression;
}

/** Whether two expressions are one node, or one column. */
export function isSameExpression(a: Expression, b: Expression): boolean {
  [a, b] = [withoutLabels(a), withoutLabels(b)];
  return a === b || a.kind === "column" && b.kind === "column" &&
      a.source === b.source && a.index === b.index;
}
