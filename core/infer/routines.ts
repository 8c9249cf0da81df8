import type { Call, CallNulls, Invocation } from "../relational/mod.ts";
import { bind, unknownRelation } from "./bindings.ts";
import { evaluateCall } from "./calls.ts";
import { evaluateAll } from "./expressions.ts";
import { outsideSnapshot, surelyHasRow } from "./foreign_keys.ts";
import { and, FALSE, type Formula, not, TRUE } from "./formula.ts";
import { inferQuery } from "./queries.ts";
import { innerScope, type Relation, type Scope } from "./scope.ts";
import { isPossible } from "./solver.ts";
import { scalarValue } from "./subqueries.ts";
import { shapeOf, type Value } from "./value.ts";

/** Functions that call each other twice double the work at each level, so only this many calls are followed. */
const CALLS_PER_STATEMENT = 200;

/** The rows of a function's body, or any rows of its type if the body is not followed. */
export function inferInvocation(call: Invocation, scope: Scope): Relation {
  const { run } = scope;
  const { declared, volatile } = call.routine;
  if (volatile) run.volatileCalls++;
  return inferBody(call, evaluateAll(call.args, scope), scope) ??
    unknownRelation({ types: [declared], from: [] }, run.symbols);
}

/**
 * A call whose body is known gives its first row, or null if it has none. It keeps the names of an
 * opaque call, so that a test of one call still narrows another with the same arguments.
 */
export function evaluateInvocation(
  call: Call,
  invocation: Invocation,
  scope: Scope,
): Value {
  const { run } = scope;
  const { volatileCalls } = run;
  const args = evaluateAll(invocation.args, scope);
  const body = inferBody(invocation, args, scope);
  run.volatileCalls = volatileCalls;
  if (!body) return evaluateCall(call, scope);

  // A set-returning call has a value only where its body has a row.
  const { isSet } = invocation.routine;
  const result = isSet ? body.columns[0] : scalarValue(body, run.symbols);
  const written = noneNull(
    args.filter((_, i) => call.args.includes(invocation.args[i])),
  );
  const facts = and(
    scope.facts,
    isSet ? body.facts : call.strict ? written : TRUE,
  );
  const nulls: CallNulls = !isPossible(result.isNull, facts)
    ? "never"
    : isPossible(result.isNull, and(facts, written))
    ? "maybe"
    : "argument";
  const shape = shapeOf(result, facts);
  return {
    ...evaluateCall({ ...call, nulls, shape }, scope),
    origins: result.origins,
  };
}

function noneNull(values: Value[]): Formula {
  return and(...values.map(({ isNull }) => not(isNull)));
}

function inferBody(
  { routine }: Invocation,
  args: Value[],
  outer: Scope,
): Relation | undefined {
  const { run } = outer;
  const { query } = routine;
  if (!query || run.routines.has(routine)) return undefined;
  if (run.invocations++ >= CALLS_PER_STATEMENT) return undefined;

  // A strict function is not run on a null, and so has no row.
  const runs = routine.strict ? noneNull(args) : TRUE;
  const row = new Map([[routine.id, bind(args, run.symbols)]]);
  const infer = (): Relation => inferQuery(query, innerScope(outer, row, runs));
  // A summary of one of its CTEs holds only for these arguments.
  const { summaries } = run;
  run.summaries = new Map(summaries);
  run.routines.add(routine);
  const body = routine.volatile ? outsideSnapshot(run, infer) : infer();
  run.routines.delete(routine);
  run.summaries = summaries;
  return {
    ...body,
    facts: and(runs, body.facts),
    inhabited: body.inhabited && runs === TRUE,
    hasRow: (matches) =>
      matches.length > 0 ? FALSE : and(runs, surelyHasRow(body)),
  };
}
