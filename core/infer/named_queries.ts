import type { ColumnOrigin, ValueType } from "../describe/mod.ts";
import type { Cte, Query, QuerySource } from "../relational/mod.ts";
import { columnTypes, unknownRelation } from "./bindings.ts";
import { TRUE } from "./formula.ts";
import { inferQuery } from "./queries.ts";
import { isClosed } from "./repeatability.ts";
import type { Relation, Scope } from "./scope.ts";
import { eraseShape, unionOfTypes } from "./shapes.ts";

/** Views and CTEs that use each other twice double the work at each level, so only this many are expanded. */
const EXPANSIONS_PER_STATEMENT = 200;

/** The rounds that a recursive column's shape may keep growing, as nested JSON does, before it is given up. */
const ROUNDS_OF_GROWTH = 3;

export function inferView(
  query: Query,
  view: NonNullable<QuerySource["view"]>,
  scope: Scope,
): Relation {
  const relation = expand(query, scope, (at) => inferQuery(query, at));
  const columns = relation.columns.map((value, i) => ({
    ...value,
    origins: originsInView(view, i, value),
  }));
  return { ...relation, columns };
}

/** The origins of a view's column, given those of the value that supplies it. */
export function originsInView(
  { schema, name, columns }: NonNullable<QuerySource["view"]>,
  index: number,
  { origins = [] }: Pick<ValueType, "origins">,
): ColumnOrigin[] {
  return [{ schema, table: name, column: columns[index] }, ...origins];
}

export function inferCte(cte: Cte, scope: Scope): Relation {
  const relation = expand(
    cte,
    scope,
    (at) => cte.recursive ? fixedPoint(cte, at) : inferQuery(cte.query, at),
  );
  // One that could differ from run to run is materialized.
  const isUnique: Relation["isUnique"] = (columns, known) =>
    relation.isUnique(
      columns,
      known?.repeated && isClosed(cte.query)
        ? { ...known, repeated: false }
        : known,
    );
  return { ...relation, isUnique };
}

/** Each reference has rows of its own, so it is inferred anew. */
function expand(
  named: Cte | Query,
  scope: Scope,
  infer: (scope: Scope) => Relation,
): Relation {
  const { run } = scope;
  let summary = run.summaries.get(named);
  if (!summary) {
    if (run.expansions++ < EXPANSIONS_PER_STATEMENT) return infer(scope);
    const anywhere = { ...scope, facts: TRUE, evaluated: new Map() };
    const relation = infer(anywhere);
    summary = { types: columnTypes(relation, TRUE), from: [relation] };
    run.summaries.set(named, summary);
  }
  return unknownRelation(summary, run.symbols);
}

/** Starts from the types of the first rows, and widens them until a round adds nothing. */
function fixedPoint(cte: Cte, scope: Scope): Relation {
  const { run } = scope;
  let start = cte.query;
  while (start.kind === "limit") start = start.query;
  if (start.kind !== "union") return inferQuery(cte.query, scope);

  const first = inferQuery(start.left, scope);
  const outside = run.summaries;
  let types = columnTypes(first, scope.facts);
  let from = [first];
  const growth = types.map(() => 0);
  for (let changed = true; changed;) {
    // Summaries made during a round rest on its guess, and go with it.
    run.summaries = new Map(outside).set(cte, { types, from });
    const round = inferQuery(start.right, scope);
    const next = columnTypes(round, scope.facts);
    from = [first, round];
    changed = false;
    types = types.map((type, i) => {
      const wider = unionOfTypes([type, next[i]]);
      if (JSON.stringify(wider) === JSON.stringify(type)) return type;
      changed = true;
      return cutShort(wider, ++growth[i]);
    });
  }
  run.summaries = outside;
  const inhabited = first.inhabited && start === cte.query;
  return { ...unknownRelation({ types, from }, run.symbols), inhabited };
}

function cutShort(type: ValueType, growth: number): ValueType {
  if (growth <= ROUNDS_OF_GROWTH) return type;
  return {
    ...type,
    shape: growth <= 3 * ROUNDS_OF_GROWTH
      ? eraseShape(type.shape)
      : { kind: "unknown" },
  };
}
