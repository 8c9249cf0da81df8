import type { ValueType } from "../describe/mod.ts";
import type {
  Limit,
  Query,
  Select,
  SetOperation,
  Values,
} from "../relational/mod.ts";
import { columnTypes, unknownRelation } from "./bindings.ts";
import { evaluateAll, passes } from "./expressions.ts";
import { outsideSnapshot, selectHasRow, surelyHasRow } from "./foreign_keys.ts";
import { and, FALSE, type Formula, TRUE } from "./formula.ts";
import { groupRows, type Rows } from "./grouping.ts";
import { isRepeated } from "./repeated_parameters.ts";
import { mayVary } from "./repeatability.ts";
import { inferInvocation } from "./routines.ts";
import { innerScope, type Relation, type Scope } from "./scope.ts";
import { unionOfTypes } from "./shapes.ts";
import { inferSource } from "./sources.ts";
import { selectUniqueness } from "./uniqueness.ts";
import { typeOf, type Value } from "./value.ts";
import { inferWrite } from "./writes.ts";

export function inferQuery(query: Query, scope: Scope): Relation {
  switch (query.kind) {
    case "select":
      return inferSelect(query, scope);
    case "values":
      return inferValues(query, scope);
    case "union":
      return inferUnion(query, scope);
    case "intersect":
      return inferIntersection(query, scope);
    case "except":
      return {
        ...inferQuery(query.left, scope),
        inhabited: false,
        hasRow: undefined,
      };
    case "limit":
      return inferLimit(query, scope);
    case "write":
      return outsideSnapshot(scope.run, () => inferWrite(query, scope));
    case "invocation":
      return inferInvocation(query, scope);
  }
}

function inferSelect(select: Select, outer: Scope): Relation {
  const read = () => inferSource(select.from, outer);
  const from = select.locks ? outsideSnapshot(outer.run, read) : read();
  let rows: Rows = from;
  // `x = ANY (array_agg(y))` is lowered to a select with no FROM, whose aggregate is the outer query's.
  const around = select.from || select.grouping ? undefined : outer.group;
  let scope = innerScope(outer, rows.bindings, rows.facts, around);
  const keep = (condition: Formula): void => {
    if (condition === TRUE) return;
    rows = { ...rows, facts: and(rows.facts, condition), inhabited: false };
    scope = innerScope(outer, rows.bindings, rows.facts, scope.group);
  };

  keep(passes(select.where, scope));
  const input = { ...from, facts: rows.facts };
  if (select.grouping) {
    const { group } = rows = groupRows(select.grouping, rows, scope);
    scope = innerScope(outer, rows.bindings, rows.facts, group);
  }
  keep(passes(select.having, scope));
  return {
    columns: evaluateAll(select.columns, scope),
    facts: rows.facts,
    inhabited: rows.inhabited && !select.expands,
    isUnique: selectUniqueness(select, input, outer),
    hasRow: selectHasRow(select, from, scope),
  };
}

function inferValues(values: Values, scope: Scope): Relation {
  const rows = values.rows.map((row) => evaluateAll(row, scope));
  if (rows.length === 1) {
    return {
      columns: rows[0],
      facts: TRUE,
      inhabited: true,
      isUnique: () => true,
    };
  }
  return stacked(
    rows.map((columns, i) => ({
      columns,
      facts: TRUE,
      inhabited: !values.rows[i].some((cell) => isRepeated(cell, scope.run)),
    })),
    scope,
  );
}

function inferUnion(union: SetOperation, scope: Scope): Relation {
  const operands: Query[] = [];
  let rest: Query = union;
  for (; rest.kind === "union"; rest = rest.left) operands.push(rest.right);
  operands.push(rest);
  return stacked(
    operands.reverse().map((operand) => inferQuery(operand, scope)),
    scope,
  );
}

/** The rows of several relations together. A NULL adds nothing to a column's shape. */
function stacked(parts: Omit<Relation, "isUnique">[], scope: Scope): Relation {
  const facts = parts.map((part) => and(scope.facts, part.facts));
  const typeAt = (index: number): ValueType => {
    const values: Value[] = parts.map((part) => part.columns[index]);
    const types = values.map((value, i) => typeOf(value, facts[i]));
    const filled = types.filter((_, i) => values[i].isNull !== TRUE);
    return {
      ...unionOfTypes(filled.length > 0 ? filled : types),
      nullable: types.some((type) => type.nullable),
    };
  };
  const types = parts[0].columns.map((_, index) => typeAt(index));
  return {
    ...unknownRelation({ types, from: parts }, scope.run.symbols),
    inhabited: parts.some((part) => part.inhabited),
  };
}

/** A row of the left side, which is null only where a row of the right side can be. */
function inferIntersection(query: SetOperation, scope: Scope): Relation {
  const left = inferQuery(query.left, scope);
  const right = columnTypes(inferQuery(query.right, scope), scope.facts);
  const types = columnTypes(left, scope.facts).map((type, i) => ({
    ...type,
    nullable: type.nullable && right[i].nullable,
  }));
  return {
    ...unknownRelation({ types, from: [left] }, scope.run.symbols),
    isUnique: left.isUnique,
  };
}

function inferLimit({ query, count, skips }: Limit, scope: Scope): Relation {
  const relation = inferQuery(query, scope);
  const keepsFirst = !skips && (count ?? 0) >= 1;
  return {
    ...relation,
    inhabited: relation.inhabited && keepsFirst,
    isUnique: (columns, known) =>
      (count ?? Infinity) <= 1 && !(known?.repeated && mayVary(query)) ||
      relation.isUnique(columns, known),
    hasRow: (matches) =>
      keepsFirst && matches.length === 0 ? surelyHasRow(relation) : FALSE,
  };
}
