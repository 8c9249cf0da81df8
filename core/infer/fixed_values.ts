import type { Expression, SourceId, Subquery } from "../relational/mod.ts";
import { columnTypes } from "./bindings.ts";
import { equalitiesIn, type Equality, membershipsIn } from "./equalities.ts";
import { evaluate } from "./expressions.ts";
import { TRUE } from "./formula.ts";
import { inferQuery } from "./queries.ts";
import { isClosed, mayVary } from "./repeatability.ts";
import type { Scope } from "./scope.ts";
import {
  isSameExpression,
  type Node,
  nodesWithin,
  withoutLabels,
} from "./walk.ts";

/** What is known to have one value on all the rows of a FROM clause. */
export interface Fixings {
  /** Expressions that are given one non-null value. */
  given: Expression[];
  /** The sources that may supply more than one row, or another row each time that they are read. */
  open: Set<SourceId>;
}

/** The equalities of a condition. To be in a subquery of at most one row is to equal it. */
export function fixingEqualities(
  condition: Expression | undefined,
  scope: Scope,
): Equality[] {
  return [
    ...equalitiesIn(condition),
    ...membershipsIn(condition)
      .filter(({ subquery }) => holdsOneValue(subquery, scope))
      .map(({ subject, subquery }): Equality => ({
        subject,
        other: asValue(subquery, scope),
      })),
  ];
}

function holdsOneValue({ query, use }: Subquery, scope: Scope): boolean {
  const relation = inferQuery(query, scope);
  // ARRAY(…) of one array has all its elements.
  const isFlat = use !== "array" ||
    /^(scalar|enum|literal)$/.test(columnTypes(relation, TRUE)[0].shape.kind);
  return isFlat && relation.isUnique([]);
}

/** An expression that reads what the subquery does, and is evaluated as often. */
function asValue(subquery: Subquery, { run }: Scope): Expression {
  if (subquery.use !== "any") return subquery;
  const { query, shape } = subquery;
  return !run.rescansSubqueries && isClosed(query)
    ? { kind: "subquery", use: "scalar", query }
    : { kind: "subquery", use: "exists", query, shape };
}

/** Whether the expression equals one non-null value, perhaps through a chain of equalities. */
export function isEquated(
  expression: Expression,
  equalities: Equality[],
  fixings: Fixings,
): boolean {
  const chain = [expression];
  for (const link of chain) {
    if (fixings.given.some((given) => isSameExpression(given, link))) {
      return true;
    }
    for (const { subject, other } of equalities) {
      if (!isSameExpression(subject, link)) continue;
      if (isFixed(other, fixings)) return true;
      const isNew = !chain.some((seen) => isSameExpression(seen, other));
      if (isNew && withoutLabels(other).kind === "column") chain.push(other);
    }
  }
  return false;
}

/** Whether the expression has one value on all the rows. */
export function isFixed(expression: Expression, fixings: Fixings): boolean {
  return !readsOpenSource(expression, fixings) && !mayVary(expression) &&
    !readsOtherRows(expression);
}

export function readsOpenSource(root: Node, { open }: Fixings): boolean {
  return [...nodesWithin([root])].some((node) =>
    "source" in node && node.source !== undefined && open.has(node.source)
  );
}

/** Aggregates and window functions depend on more than the current row, except inside a subquery. */
function readsOtherRows(expression: Expression): boolean {
  const nodes = [...nodesWithin([expression])];
  const nested = nodesWithin(
    nodes.flatMap((node) => node.kind === "subquery" ? [node.query] : []),
  );
  return nodes.some((node) =>
    (node.kind === "aggregate" || node.kind === "window") && !nested.has(node)
  );
}

/** The terms of the equated values that are computed from one row, such as `lower(email)`: an index may be on one. */
export function equatedTerms(
  equalities: Equality[],
  fixings: Fixings,
  scope: Scope,
): number[] {
  return [...fixings.given, ...equalities.map(({ subject }) => subject)]
    .filter((value) =>
      isComputedFromRow(value) && isEquated(value, equalities, fixings)
    )
    .map((value) => evaluate(value, scope).term);
}

function isComputedFromRow(expression: Expression): boolean {
  if (withoutLabels(expression).kind === "column") return false;
  const nodes = [...nodesWithin([expression])];
  return nodes.some(({ kind }) => kind === "column") &&
    !nodes.some(({ kind }) => /^(subquery|aggregate|window)$/.test(kind)) &&
    !mayVary(expression);
}
