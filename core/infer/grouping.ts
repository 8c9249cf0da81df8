import type { Grouping, GroupingTest } from "../relational/mod.ts";
import { bind, paddedBindings } from "./bindings.ts";
import { evaluateAll } from "./expressions.ts";
import { and, FALSE, type Formula, implies, not, or, TRUE } from "./formula.ts";
import { bindingOf, type Bindings, type Group, type Scope } from "./scope.ts";
import type { Symbols } from "./symbols.ts";
import { padded, type Value } from "./value.ts";

/** Past these, grouping sets are not told apart, and the bits of GROUPING are not followed. */
const SETS_TOLD_APART = 32;
const BITS_FOLLOWED = 4;

/** The rows of a query on their way from one clause to the next. */
export interface Rows {
  bindings: Bindings;
  facts: Formula;
  inhabited: boolean;
}

/** Makes groups of `rows`, whose scope is `input`. */
export function groupRows(
  { keys, sets }: Grouping,
  rows: Rows,
  input: Scope,
): Rows & { group: Group } {
  const { symbols } = input.run;
  // The empty grouping set yields its row even when there is no input.
  const hasTotal = sets
    ? sets.members.some((set) => set.length === 0)
    : keys.length === 0;
  const inhabited = hasTotal && !rows.inhabited ? symbols.atom() : TRUE;
  const reason = "an aggregate query gives a row even when it reads none";
  const bindings = new Map(
    paddedBindings(rows.bindings, inhabited, reason, symbols),
  );
  let facts = implies(inhabited, rows.facts);
  if (sets) {
    const grouped = keysInSet(keys.length, sets.members, symbols);
    const columns = evaluateAll(keys, input)
      .map((key, i) =>
        padded(key, grouped[i], "a grouping set leaves it out", symbols)
      );
    bindings.set(sets.id, { ...bind(columns, symbols), grouped });
    facts = and(facts, implies(or(...grouped), inhabited));
  }
  return {
    bindings,
    facts,
    inhabited: hasTotal || rows.inhabited,
    group: { term: symbols.term(), input, inhabited, witnesses: [] },
  };
}

/** For each key, that the current row's grouping set has it. */
function keysInSet(
  count: number,
  sets: number[][],
  symbols: Symbols,
): Formula[] {
  const current = sets.length <= SETS_TOLD_APART && symbols.oneOf(sets.length);
  return Array.from({ length: count }, (_, key) => {
    if (sets.every((set) => set.includes(key))) return TRUE;
    if (!current) return symbols.atom();
    return or(...current.filter((_, i) => sets[i].includes(key)));
  });
}

/** GROUPING has a bit for each key, the last one lowest, which is set if the current set lacks the key. */
export function evaluateGroupingTest(test: GroupingTest, scope: Scope): Value {
  const { grouped } = bindingOf(test.source, scope);
  const term = scope.run.symbols.term();
  const value = { key: term, term, shape: test.shape, isNull: FALSE };
  if (!grouped || test.keys.length > BITS_FOLLOWED) return value;
  const bits = test.keys.map((key) => not(grouped[key])).reverse();
  const ranges = Array.from({ length: 2 ** bits.length }, (_, n) => ({
    when: and(...bits.map((bit, i) => n >> i & 1 ? bit : not(bit))),
    min: n,
    max: n,
  }));
  return { ...value, ranges };
}
