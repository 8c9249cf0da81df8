import type {
  BinaryExpr,
  Expr,
  InListExpr,
  InSelectExpr,
  InTableExpr,
} from "sqlite3-parser";
import type { Expression, Query } from "../../relational/mod.ts";
import { INTEGER } from "../values/storage_classes.ts";
import {
  compare,
  comparedForm,
  compareRows,
  connect,
  isLoose,
  negate,
} from "./comparisons.ts";
import { constantValue, numberConstant } from "../values/constants.ts";
import { derivedSource, selectFrom } from "./derived_source.ts";
import { lowerCondition, lowerExpression } from "./lower_expression.ts";
import { lowerNamedTable } from "./lower_from.ts";
import { lowerSubquery } from "./lower_select.ts";
import type { LoweredQuery, Scope } from "./scope.ts";
import { derivedTraits, traitsOf, withTraits } from "./traits.ts";

/** The values of a row such as `(a, b)` or `(SELECT a, b)`. Any other expression is a row of one. */
export function lowerRow(node: Expr, scope: Scope): Expression[] {
  if (node.type === "ParenthesizedExpr") {
    return node.exprs.flatMap((inner) => lowerRow(inner, scope));
  }
  if (node.type !== "SubqueryExpr") return [lowerExpression(node, scope)];
  const lowered = lowerSubquery(node.select, scope);
  return lowered.columns.map(({ values }, index) => {
    const query = columnOf(lowered, index, scope);
    return withTraits(
      { kind: "subquery", use: "scalar", query },
      derivedTraits(values),
    );
  });
}

function columnOf(lowered: LoweredQuery, index: number, scope: Scope): Query {
  if (lowered.columns.length === 1) return lowered.query;
  const { source, columns } = derivedSource(lowered, scope);
  return selectFrom(source, [columns[index]]).query;
}

export function nullTest(operand: Expression, negated: boolean): Expression {
  return { kind: "test", operand, is: "null", negated, shape: INTEGER };
}

/** IS and IS NOT, which compare as `=` does but take null for a value. */
export function lowerIs(node: BinaryExpr, scope: Scope): Expression {
  const negated = node.op === "IsNot";
  const right = lowerRow(node.right, scope);
  const truth = constantValue(right[0]);
  if (isTruthWord(node.right) && typeof truth === "number") {
    const operand = lowerCondition(node.left, scope);
    const is = truth ? "true" : "false";
    return { kind: "test", operand, is, negated, shape: INTEGER };
  }
  const pairs = lowerRow(node.left, scope).map((left, index) =>
    same(left, right[index], scope)
  );
  return negated ? negate(connect("and", pairs)) : connect("and", pairs);
}

function isTruthWord(node: Expr): boolean {
  if (node.type === "CollateExpr") return isTruthWord(node.expr);
  if (node.type === "ParenthesizedExpr") return node.exprs.every(isTruthWord);
  return node.type === "Id" && /^(true|false)$/i.test(node.name);
}

function same(left: Expression, right: Expression, scope: Scope): Expression {
  if (constantValue(right) === null) return nullTest(left, false);
  if (constantValue(left) === null) return nullTest(right, false);
  const equal = connect("and", [
    compare("=", left, right, scope),
    nullTest(left, true),
    nullTest(right, true),
  ]);
  if (left.kind === "constant" || right.kind === "constant") return equal;
  const bothNull = [nullTest(left, false), nullTest(right, false)];
  return connect("or", [equal, connect("and", bothNull)]);
}

/** IN, without its NOT. */
export function lowerIn(
  node: InListExpr | InSelectExpr | InTableExpr,
  scope: Scope,
): Expression {
  const row = lowerRow(node.lhs, scope);
  if (node.type === "InSelectExpr") {
    return inQuery(row, lowerSubquery(node.rhs, scope), scope);
  }
  if (node.type === "InTableExpr") {
    const { source, columns } = lowerNamedTable(node.rhs, undefined, scope);
    for (const arg of node.args ?? []) {
      scope.level.others.push(lowerExpression(arg, scope));
    }
    const shown = columns.filter(({ hidden }) => !hidden);
    return inQuery(row, selectFrom(source, shown), scope);
  }

  const list = node.rhs ?? [];
  if (list.length === 1 && list[0].type === "SubqueryExpr") {
    // SQLite reads `IN ((SELECT …))` as `IN (SELECT …)`.
    return inQuery(row, lowerSubquery(list[0].select, scope), scope);
  }
  const rows = list.map((item) => lowerRow(item, scope));
  if (rows.length === 0) {
    // Nothing is in an empty list, not even null.
    scope.level.others.push(...row);
    return numberConstant("0");
  }
  return row.length === 1
    ? inList(row[0], rows.flat(), scope)
    : connect("or", rows.map((other) => compareRows("=", row, other, scope)));
}

function inList(
  operand: Expression,
  list: Expression[],
  { parameters }: Scope,
): Expression {
  parameters.expectAlike([operand, ...list], "required");
  return {
    kind: "in",
    operand,
    list: list.map((item) => comparedForm(item, operand)),
    shape: INTEGER,
    loose: traitsOf(operand).collated === "explicit" ||
      list.some((item) => isLoose(operand, item) || isLoose(item, operand)),
  };
}

function inQuery(
  row: Expression[],
  lowered: LoweredQuery,
  scope: Scope,
): Expression {
  const { source, columns } = derivedSource(lowered, scope);
  const values = columns.map(({ value }) => value);
  return {
    kind: "subquery",
    use: "any",
    query: lowered.query,
    id: source.id,
    test: compareRows("=", row, values, scope),
    shape: INTEGER,
  };
}
