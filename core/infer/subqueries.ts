import type { Subquery } from "../relational/mod.ts";
import { bind, columnTypes } from "./bindings.ts";
import { evaluate } from "./expressions.ts";
import { surelyHasRow } from "./foreign_keys.ts";
import { and, FALSE, type Formula, not, or, TRUE } from "./formula.ts";
import { inferQuery } from "./queries.ts";
import { innerScope, type Relation, type Scope } from "./scope.ts";
import type { Symbols } from "./symbols.ts";
import { isFalse, isTrue, padded, shapeOf, type Value } from "./value.ts";

export function evaluateSubquery(subquery: Subquery, scope: Scope): Value {
  const { symbols } = scope.run;
  const relation = inferQuery(subquery.query, scope);
  const term = symbols.term();
  const names = { key: term, term };
  switch (subquery.use) {
    case "scalar":
      return scalarValue(relation, symbols);
    case "exists": {
      const truth = hasRow(relation, symbols);
      return { ...names, shape: subquery.shape, isNull: FALSE, truth };
    }
    case "array": {
      const rule = subquery.shape;
      const shape = typeof rule === "function"
        ? rule(columnTypes(relation, scope.facts))
        : rule;
      return { ...names, shape, isNull: FALSE };
    }
    case "any":
    case "all":
      return { ...names, ...quantified(subquery, relation, scope) };
  }
}

/** Whatever holds of the subquery's rows holds once it has one, also where that concerns the outer row. */
function hasRow(relation: Relation, symbols: Symbols): Formula {
  return relation.inhabited
    ? TRUE
    : or(surelyHasRow(relation), and(symbols.atom(), relation.facts));
}

/** The first column of the relation's first row, or null if it has none. */
export function scalarValue(relation: Relation, symbols: Symbols): Value {
  const [column] = relation.columns;
  // No scope outside will know the facts of a row that is sure to be there, so the value carries them.
  const value: Value = surelyHasRow(relation) === FALSE ? column : {
    ...column,
    isNull: and(column.isNull, relation.facts),
    shape: typeof column.shape === "function"
      ? (facts) => shapeOf(column, and(facts, relation.facts))
      : column.shape,
  };
  const reason = "the subquery may find no row";
  return padded(value, hasRow(relation, symbols), reason, symbols);
}

/** The relation's row stands for one that decides the test or, if none does, for one that makes it null. */
function quantified(
  subquery: Extract<Subquery, { use: "any" | "all" }>,
  relation: Relation,
  scope: Scope,
): Pick<Value, "shape" | "isNull" | "causes" | "truth"> {
  const { symbols } = scope.run;
  const row = new Map([[subquery.id, bind(relation.columns, symbols)]]);
  // The left side belongs to the outer query: it may be an aggregate, or a window over other rows.
  const inner = innerScope(scope, row, TRUE, scope.group);
  const test = evaluate(subquery.test, inner);
  const found = and(hasRow(relation, symbols), relation.facts);
  const decides = subquery.use === "any" ? isTrue : isFalse;
  const decided = and(found, decides(test, symbols));
  const array = subquery.array && evaluate(subquery.array, scope);
  return {
    shape: subquery.shape,
    isNull: or(array?.isNull ?? FALSE, and(found, test.isNull)),
    causes: [...array ? [array] : [], { when: found, value: test }],
    truth: subquery.use === "any" ? decided : not(decided),
  };
}
