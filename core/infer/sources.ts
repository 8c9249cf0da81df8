import type { Join, Source, SourceId } from "../relational/mod.ts";
import { bind, paddedBindings } from "./bindings.ts";
import { passes } from "./expressions.ts";
import { surelyMatches } from "./foreign_keys.ts";
import { and, type Formula, implies, or, TRUE } from "./formula.ts";
import type { Rows } from "./grouping.ts";
import { inferCte, inferView } from "./named_queries.ts";
import { inferQuery } from "./queries.ts";
import {
  type Bindings,
  innerScope,
  type Relation,
  type Scope,
} from "./scope.ts";
import type { Symbols } from "./symbols.ts";
import { tableRelation } from "./tables.ts";

/** The rows of a FROM clause, with the relation behind each of its sources. */
export interface JoinedRows extends Rows {
  relations: ReadonlyMap<SourceId, Relation>;
  /** Each source's row as it is where no outer join pads it. */
  unpadded: Bindings;
}

const NO_FROM: JoinedRows = {
  bindings: new Map(),
  relations: new Map(),
  unpadded: new Map(),
  facts: TRUE,
  inhabited: true,
};

export function inferSource(
  source: Source | undefined,
  scope: Scope,
): JoinedRows {
  if (!source) return NO_FROM;
  if (source.kind === "join") return inferJoin(source, scope);
  const { run } = scope;
  const { volatileCalls } = run;
  const relation = relationOf(source, scope);
  const binding = bind(relation.columns, run.symbols);
  if (run.reevaluatesVolatile && run.volatileCalls > volatileCalls) {
    binding.unstable = true;
  }
  const bindings = new Map([[source.id, binding]]);
  return {
    bindings,
    unpadded: bindings,
    relations: new Map([[source.id, relation]]),
    facts: relation.facts,
    inhabited: relation.inhabited,
  };
}

function relationOf(source: Exclude<Source, Join>, scope: Scope): Relation {
  switch (source.kind) {
    case "table":
      return tableRelation(source.table, scope);
    case "cte":
      return inferCte(source.cte, scope);
    case "query":
      return source.view
        ? inferView(source.query, source.view, scope)
        : inferQuery(source.query, scope);
  }
}

function inferJoin(join: Join, scope: Scope): JoinedRows {
  const { symbols } = scope.run;
  const left = inferSource(join.left, scope);
  // A lateral source may count on the row to its left, unless its own rows appear without one.
  const keepsRight = join.type === "right" || join.type === "full";
  const right = inferSource(
    join.right,
    innerScope(scope, left.bindings, keepsRight ? TRUE : left.facts),
  );
  const both = innerScope(
    scope,
    new Map([...left.bindings, ...right.bindings]),
    and(left.facts, right.facts),
  );
  const on = passes(join.on, both);
  const optional = (source: Source, side: JoinedRows): OptionalSide =>
    optionalSide(side, on, surelyMatches(source, join.on, side, both), symbols);
  const joined = (
    hasLeft: Formula,
    hasRight: Formula,
    facts: Formula,
    inhabited: boolean,
  ): JoinedRows => ({
    bindings: new Map([
      ...paddedBindings(
        left.bindings,
        hasLeft,
        unmatched(join, "left"),
        symbols,
      ),
      ...paddedBindings(
        right.bindings,
        hasRight,
        unmatched(join, "right"),
        symbols,
      ),
    ]),
    relations: new Map([...left.relations, ...right.relations]),
    unpadded: new Map([...left.unpadded, ...right.unpadded]),
    facts,
    inhabited,
  });

  switch (join.type) {
    case "inner": {
      const inhabited = left.inhabited && right.inhabited && on === TRUE;
      return joined(TRUE, TRUE, and(left.facts, right.facts, on), inhabited);
    }
    case "left": {
      const { matched, facts } = optional(join.right, right);
      return joined(TRUE, matched, and(left.facts, facts), left.inhabited);
    }
    case "right": {
      const { matched, facts } = optional(join.left, left);
      return joined(matched, TRUE, and(right.facts, facts), right.inhabited);
    }
    case "full": {
      const [hasLeft, hasRight] = [left, right].map((side) =>
        side.inhabited && on === TRUE ? TRUE : symbols.atom()
      );
      const facts = and(
        or(hasLeft, hasRight),
        implies(hasLeft, left.facts),
        implies(hasRight, right.facts),
        implies(and(hasLeft, hasRight), on),
      );
      return joined(
        hasLeft,
        hasRight,
        facts,
        left.inhabited || right.inhabited,
      );
    }
  }
}

/** Why the columns of one side of an outer join may be null. */
function unmatched(join: Join, side: "left" | "right"): string {
  const name = nameOf(join[side]);
  if (name === undefined) return `a ${join.type} join may find no row`;
  return join.type === "left"
    ? `the left join to "${name}" may find no row`
    : `the ${join.type} join may find no row of "${name}"`;
}

function nameOf(source: Source): string | undefined {
  switch (source.kind) {
    case "table":
      return source.table.name;
    case "query":
      return source.view?.name ?? source.name;
    case "cte":
      return source.name;
    case "join":
      return nameOf(source.left);
  }
}

/** When an outer join finds a row on its optional side, and what is known of that side either way. */
interface OptionalSide {
  matched: Formula;
  facts: Formula;
}

/** The side is sure to have a match where `promised` holds. */
function optionalSide(
  side: Rows,
  on: Formula,
  promised: Formula,
  symbols: Symbols,
): OptionalSide {
  const { matched, facts } = side.inhabited
    ? { matched: on, facts: side.facts }
    : { matched: and(symbols.atom(), side.facts, on), facts: TRUE };
  return {
    matched: or(promised, matched),
    facts: and(facts, implies(promised, and(side.facts, on))),
  };
}
