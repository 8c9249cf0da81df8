import type {
  CompoundSelect,
  Expr,
  Limit,
  OneSelect,
  ResultColumn,
  Select,
  SelectFrom,
  SelectValues,
  SortedColumn,
} from "sqlite3-parser";
import type { Expression, Query } from "../../relational/mod.ts";
import { findByName } from "../syntax/names.ts";
import { ANY, INTEGER } from "../values/storage_classes.ts";
import { constantValue, opaque } from "../values/constants.ts";
import { lowerCondition, lowerExpression } from "./lower_expression.ts";
import { lowerFrom } from "./lower_from.ts";
import { withCtes } from "./lower_with.ts";
import {
  type LoweredQuery,
  type NamedColumn,
  openScope,
  type OutputColumn,
  type Scope,
  tablesNamed,
} from "./scope.ts";

const SET_OPERATIONS = {
  Union: "union",
  UnionAll: "union",
  Intersect: "intersect",
  Except: "except",
} as const;

/** A subquery in an expression, which can read the columns of `scope`. */
export function lowerSubquery(node: Select, scope: Scope): LoweredQuery {
  return lowerSelect(node, openScope(scope, scope));
}

/** A query that sees the CTEs of `around` and the columns of the scopes outside it, but not its own. */
export function lowerSelect(node: Select, around: Scope): LoweredQuery {
  const scope = withCtes(node.with, around);
  // A compound's ORDER BY can only name its columns.
  const orderBy = node.compounds ? [] : node.orderBy;
  let lowered = lowerArm(node.select, scope, orderBy);
  for (const { operator, select } of node.compounds ?? []) {
    lowered = combine(operator, lowered, lowerArm(select, scope), scope);
  }
  return { ...lowered, query: limited(lowered.query, node.limit, scope) };
}

export function combine(
  operator: CompoundSelect["operator"],
  left: LoweredQuery,
  right: LoweredQuery,
  { parameters }: Scope,
): LoweredQuery {
  const kind = SET_OPERATIONS[operator];
  return {
    query: { kind, left: left.query, right: right.query },
    columns: left.columns.map((column, index) => {
      const values = [...column.values, ...right.columns[index].values];
      parameters.expectAlike(values, "preferred");
      return { ...column, values };
    }),
  };
}

export function limited(
  query: Query,
  node: Limit | undefined,
  around: Scope,
): Query {
  if (!node) return query;
  const others = [node.expr, ...node.offset ? [node.offset] : []].map((expr) =>
    lowerExpression(expr, openScope(around))
  );
  for (const value of others) {
    around.parameters.expectShape(value, INTEGER, "exclusive");
  }
  const [count, offset] = others.map(constantValue);
  return {
    kind: "limit",
    query,
    // A negative limit is none.
    count: typeof count !== "number" ? undefined : count < 0 ? Infinity : count,
    skips: node.offset !== undefined && offset !== 0,
    others,
  };
}

export function lowerArm(
  node: OneSelect,
  around: Scope,
  orderBy: readonly SortedColumn[] = [],
): LoweredQuery {
  const scope = openScope(around, around.outer);
  return node.type === "SelectValues"
    ? lowerValues(node, scope)
    : lowerSelectFrom(node, scope, orderBy);
}

function lowerValues(node: SelectValues, scope: Scope): LoweredQuery {
  const rows = node.values.map(({ values }) =>
    values.map((value) => lowerExpression(value, scope))
  );
  const columns = node.values[0].values.map(({ span }, index) => {
    const values = rows.map((row) => row[index]);
    scope.parameters.expectAlike(values, "preferred");
    return { name: `column${index + 1}`, values, position: span.offset };
  });
  return { query: { kind: "values", rows }, columns };
}

function lowerSelectFrom(
  node: SelectFrom,
  empty: Scope,
  orderBy: readonly SortedColumn[],
): LoweredQuery {
  const { level } = empty;
  level.windows = node.windowClause ?? [];
  level.hasGroupBy = node.groupBy !== undefined;
  const from = node.from && lowerFrom(node.from, empty);
  const plain = from ? { ...empty, from } : empty;
  // Only an aggregate among the results makes the query an aggregate one.
  level.aggregated = false;
  const { columns, aliases } = lowerResult(node.columns, plain);
  const isGrouped = level.aggregated || level.hasGroupBy;
  const scope = { ...plain, aliases };
  from?.finish(scope);

  const values = columns.map(({ values }) => values[0]);
  const where = node.whereClause && lowerCondition(node.whereClause, scope);
  const keys = (node.groupBy ?? []).map((key) => lowerKey(key, values, scope));
  const having = node.having && lowerCondition(node.having, scope);
  for (const { expr } of orderBy) {
    if (expr.type === "Id" && findByName(aliases, expr.name)) continue;
    level.others.push(lowerExpression(expr, scope));
  }
  return {
    query: {
      kind: "select",
      from: from?.source,
      where,
      grouping: isGrouped ? { keys } : undefined,
      having,
      columns: values,
      distinct: node.distinctness === "Distinct",
      others: level.others,
    },
    columns,
  };
}

/** An integer in GROUP BY is the number of a result column. */
function lowerKey(node: Expr, values: Expression[], scope: Scope): Expression {
  if (node.type === "CollateExpr" || node.type === "UnaryExpr") {
    // These can wrap a column's number, and change which of its values are equal.
    return opaque(ANY, [lowerExpression(node, scope)]);
  }
  const key = lowerExpression(node, scope);
  const number = constantValue(key);
  const numbered = typeof number === "number" && node.type !== "Id";
  return numbered && values[number - 1] || key;
}

/** The columns of a SELECT or RETURNING, and those among them that have an alias. */
export function lowerResult(
  nodes: readonly ResultColumn[],
  scope: Scope,
): { columns: OutputColumn[]; aliases: NamedColumn[] } {
  const aliases: NamedColumn[] = [];
  const columns = nodes.flatMap((node): OutputColumn[] => {
    if (node.type !== "ExprResultColumn") return expandStar(node, scope);
    const value = lowerExpression(node.expr, scope);
    const alias = node.alias?.name.text;
    if (alias !== undefined) aliases.push({ name: alias, value });
    const name = alias ?? implicitName(node.expr, scope);
    return [{ name, values: [value], position: node.expr.span.offset }];
  });
  return { columns, aliases };
}

function expandStar(node: ResultColumn, { from }: Scope): OutputColumn[] {
  const { offset, length } = node.span;
  const [columns, position] = node.type === "TableStarResultColumn"
    ? [
      tablesNamed(from, node.table.text).flatMap((table) =>
        table.starred ?? table.columns
      ),
      node.table.span.offset,
    ]
    : [from.columns, offset + length - 1];
  return columns.filter(({ hidden }) => !hidden).map(({ name, value }) => (
    { name, values: [value], position, starred: true }
  ));
}

/** A column keeps its name; any other expression is named by its text. */
function implicitName(node: Expr, scope: Scope): string {
  let inner = node;
  while (inner.type === "ParenthesizedExpr" || inner.type === "CollateExpr") {
    inner = inner.type === "CollateExpr" ? inner.expr : inner.exprs[0];
  }
  if (inner.type === "Id") return inner.name;
  if (inner.type === "QualifiedExpr") return inner.column.text;
  const { offset, length } = node.span;
  return scope.sql.slice(offset, offset + length);
}
