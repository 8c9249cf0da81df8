import type { ParameterHint, RowCount, ValueType } from "../describe/mod.ts";
import type { Statement } from "../relational/mod.ts";
import { columnTypes } from "./bindings.ts";
import { TRUE } from "./formula.ts";
import { nullReason } from "./null_reason.ts";
import { type ParameterUse, parameterUses } from "./parameters.ts";
import { inferQuery } from "./queries.ts";
import { sameColumns } from "./same_columns.ts";
import type { Relation, Run } from "./scope.ts";
import { Symbols } from "./symbols.ts";

export interface Inference {
  columns: ValueType[];
  /** For each column, why it may be null, if it may. */
  nullReasons: (string | undefined)[];
  /** Given the columns' names, the `sameAs` of each. */
  sameColumns(names: string[]): (number | undefined)[];
  rowCount: RowCount;
  /** One for each hint, or up to the highest index in the statement. */
  parameters: ParameterUse[];
}

/**
 * Works out what a statement returns and takes.
 *
 * It evaluates the statement on one symbolic row. Each expression becomes a `Value`, which has a
 * formula for when it is null; joins, filters and constraints become facts. A column is nullable
 * unless the solver proves that its formula contradicts the facts.
 */
export function inferStatement(
  statement: Statement,
  hints: ParameterHint[],
): Inference {
  const parameters = parameterUses(statement, hints);
  const run: Run = {
    symbols: new Symbols(),
    parameters: parameters.map(({ nullable }, index) => {
      const hint = hints[index] ?? {};
      const untyped = hint.nullable === undefined || hint.repeated ||
        hint.untyped;
      return { ...hint, nullable, untyped };
    }),
    hints,
    reevaluatesVolatile: statement.reevaluatesVolatile ?? false,
    rescansSubqueries: statement.rescansSubqueries ?? false,
    readsSnapshot: true,
    references: [],
    routines: new Set(),
    invocations: 0,
    volatileCalls: 0,
    expansions: 0,
    summaries: new Map(),
    equalities: new Map(),
  };
  const relation = inferQuery(statement.query, {
    run,
    bindings: new Map(),
    facts: TRUE,
    evaluated: new Map(),
  });
  const columns = columnTypes(relation, TRUE);
  return {
    columns,
    nullReasons: columns.map(({ nullable }, index) =>
      nullable ? nullReason(relation.columns[index], relation.facts) : undefined
    ),
    sameColumns: (names) => sameColumns(relation, names, run),
    rowCount: rowCountOf(relation),
    parameters,
  };
}

function rowCountOf(relation: Relation): RowCount {
  if (relation.columns.length === 0) return "none";
  if (!relation.isUnique([])) return "many";
  return relation.inhabited ? "one" : "at most one";
}
