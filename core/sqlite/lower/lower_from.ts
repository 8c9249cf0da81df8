import type {
  Expr,
  FromClause,
  JoinedSelectTable,
  QualifiedName,
  SelectTable,
  TableCallSelectTable,
} from "sqlite3-parser";
import type { Expression, Join } from "../../relational/mod.ts";
import { UnresolvedName } from "../syntax/fallbacks.ts";
import { findByName, foldName } from "../syntax/names.ts";
import { opaque } from "../values/constants.ts";
import { INTEGER, TEXT } from "../values/storage_classes.ts";
import { derivedSource } from "./derived_source.ts";
import { lowerCondition, lowerExpression } from "./lower_expression.ts";
import { lowerSelect } from "./lower_select.ts";
import { mergeColumns } from "./merge_columns.ts";
import { type LoweredSource, namespaceOf, type Scope } from "./scope.ts";
import { narrowTableCall } from "./table_calls.ts";

/** The parser's flags for the words of a join. FULL is both LEFT and RIGHT. */
const [NATURAL, LEFT, RIGHT] = [4, 8, 16];

/** Lowers an expression that may need the tables to its right, or the result's aliases. */
type Deferred = (scope: Scope) => Expression;

/** `finish` must be called with the query's whole scope, once the result's aliases are known. */
export function lowerFrom(
  node: FromClause,
  scope: Scope,
): LoweredSource & { finish(scope: Scope): void } {
  const deferred: Deferred[] = [];
  return {
    ...lowerJoins(node, scope, deferred),
    finish(whole): void {
      for (const lower of deferred) whole.level.others.push(lower(whole));
    },
  };
}

function lowerJoins(
  node: FromClause,
  scope: Scope,
  deferred: Deferred[],
  isNested = false,
): LoweredSource {
  const first = node.select!;
  // SQLite drops the brackets around the first item, and makes a subquery of any others.
  let joined = first.type === "SubSelectTable" && !first.alias
    ? lowerJoins(first.from, scope, deferred, isNested)
    : lowerTable(first, scope, deferred);
  for (const join of node.joins ?? []) {
    joined = lowerJoin(joined, join, scope, deferred, isNested);
  }
  return joined;
}

function lowerJoin(
  left: LoweredSource,
  { operator, table, constraint }: JoinedSelectTable,
  scope: Scope,
  deferred: Deferred[],
  isNested: boolean,
): LoweredSource {
  const right = lowerTable(table, scope, deferred);
  const flags = "joinType" in operator && operator.joinType || 0;
  const type: Join["type"] = flags & LEFT
    ? flags & RIGHT ? "full" : "left"
    : flags & RIGHT
    ? "right"
    : "inner";
  const using = flags & NATURAL
    ? commonNames(left, right)
    : constraint?.type === "UsingJoinConstraint"
    ? constraint.columns.map(({ text }) => text)
    : [];
  const { from, equal } = mergeColumns(
    left,
    right,
    using,
    type,
    scope,
    isNested,
  );
  const on = constraint?.type === "OnJoinConstraint"
    ? lowerOn(constraint.expr, { ...scope, from }, deferred)
    : equal;
  return {
    ...from,
    source: { kind: "join", type, left: left.source, right: right.source, on },
  };
}

function commonNames(left: LoweredSource, right: LoweredSource): string[] {
  const shown = left.columns.filter(({ hidden }) => !hidden);
  return right.columns
    .filter(({ name, hidden }) => !hidden && findByName(shown, name))
    .map(({ name }) => name);
}

/** SQLite lets ON name what only WHERE could elsewhere. Nothing is concluded from such a one. */
function lowerOn(node: Expr, scope: Scope, deferred: Deferred[]): Expression {
  try {
    return lowerCondition(node, scope);
  } catch (error) {
    if (!(error instanceof UnresolvedName)) throw error;
    deferred.push((whole) => lowerCondition(node, whole));
    return opaque(INTEGER);
  }
}

function lowerTable(
  node: SelectTable,
  scope: Scope,
  deferred: Deferred[],
): LoweredSource {
  const alias = node.alias?.name.text;
  switch (node.type) {
    case "TableSelectTable":
      return lowerNamedTable(node.tblName, alias, scope);
    case "TableCallSelectTable":
      return lowerTableCall(node, scope, deferred);
    case "SelectSelectTable": {
      const lowered = lowerSelect(node.select, scope);
      const { source, columns } = derivedSource(lowered, scope);
      return {
        source: { ...source, name: alias },
        ...namespaceOf(alias ?? "", columns),
      };
    }
    case "SubSelectTable": {
      const inner = lowerJoins(node.from, scope, deferred, true);
      if (alias === undefined) return inner;
      const renamed = { name: alias, columns: inner.columns };
      return { ...inner, tables: [renamed, ...inner.tables] };
    }
  }
}

export function lowerNamedTable(
  { dbName, objName: { text: name, span } }: QualifiedName,
  alias: string | undefined,
  scope: Scope,
): LoweredSource {
  const cte = dbName ? undefined : scope.ctes.get(foldName(name));
  const found = cte?.() ?? scope.schema.read(name);
  if (!found) {
    const names = [...scope.ctes.keys(), ...scope.schema.catalog.names()];
    throw new UnresolvedName(name, span.offset, names);
  }
  const source = cte ? { ...found.source, name } : found.source;
  return { source, ...namespaceOf(alias ?? name, found.columns) };
}

/** A table-valued function is a virtual table, with arguments for its hidden columns. */
function lowerTableCall(
  { tblName, alias, args = [] }: TableCallSelectTable,
  scope: Scope,
  deferred: Deferred[],
): LoweredSource {
  for (const arg of args) {
    deferred.push((whole) => {
      const value = lowerExpression(arg, whole);
      whole.parameters.expectShape(value, TEXT, "preferred");
      return value;
    });
  }
  const name = tblName.objName.text;
  const relation = scope.schema.catalog.relation(name);
  if (relation?.kind !== "virtual") {
    return lowerNamedTable(tblName, alias?.name.text, scope);
  }
  const { source, columns } = scope.schema.scan(
    narrowTableCall(relation, args),
  );
  return { source, ...namespaceOf(alias?.name.text ?? name, columns) };
}
