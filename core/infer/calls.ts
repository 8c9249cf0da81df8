import type { Call, CallNulls } from "../relational/mod.ts";
import { comparisonTruth } from "./comparisons.ts";
import { evaluateAll } from "./expressions.ts";
import { and, type Formula, junction, not, or } from "./formula.ts";
import type { Scope } from "./scope.ts";
import type { Symbols } from "./symbols.ts";
import {
  dependentShape,
  derivedFrom,
  shapeOf,
  typeOf,
  type Value,
} from "./value.ts";

export function evaluateCall(call: Call, scope: Scope): Value {
  const { run } = scope;
  const args = evaluateAll(call.args, scope);
  if (call.transparent) return relabelled(call, args[0], scope);

  if (call.volatile) run.volatileCalls++;
  const { key, term } = namesOf(call, args, run.symbols);
  const nulls = typeof call.nulls === "function"
    ? call.nulls(args.map((arg) => typeOf(arg, scope.facts)))
    : call.nulls;
  const rule = call.shape;
  return {
    key,
    term,
    ...whenNull(call, nulls, args, () => run.symbols.atom(`null ${term}`)),
    shape: typeof rule === "function"
      ? dependentShape((facts) => rule(args.map((arg) => typeOf(arg, facts))))
      : rule,
    truth: call.comparison && !call.loose
      ? comparisonTruth(call.comparison, args[0], args[1], run)
      : undefined,
  };
}

function namesOf(
  call: Call,
  args: Value[],
  symbols: Symbols,
): Pick<Value, "key" | "term"> {
  if (call.volatile) {
    const term = symbols.term();
    return { key: term, term };
  }
  const names = derivedFrom(call.name, args, symbols);
  if (call.strict !== true) return names;
  // A strict call that is not null had no null argument, so it is the same call on either side of an outer join.
  const term = symbols.term(`${call.name}(${args.map((arg) => arg.term)})`);
  return { key: names.key, term };
}

function whenNull(
  { strict, nullReason }: Call,
  nulls: CallNulls,
  args: Value[],
  byChoice: () => Formula,
): Pick<Value, "isNull" | "causes"> {
  const anyNull = (values: Value[]): Formula =>
    junction("or", values.map((value) => value.isNull));
  const needed = strict === true ? args : (strict || []).map((i) => args[i]);
  const forced = anyNull(needed);
  if (nulls === "never" || nulls === "argument" && strict === true) {
    return { isNull: forced, causes: needed };
  }
  if (nulls === "argument") {
    return { isNull: or(forced, and(anyNull(args), byChoice())), causes: args };
  }
  // The call's own null comes first: no NOT NULL and no inner join would remove it.
  const reason = nullReason ??
    "SafeQL does not know when the expression is null";
  return {
    isNull: or(forced, byChoice()),
    causes: [{ when: not(forced), reason }, ...needed],
  };
}

/** The value under another type or collation. It keeps its origins only while it keeps its shape. */
function relabelled(call: Call, value: Value, scope: Scope): Value {
  const rule = call.shape;
  const relabel = (facts: Formula) =>
    typeof rule === "function" ? rule([typeOf(value, facts)]) : rule;
  const { key } = derivedFrom(call.name, [value], scope.run.symbols);
  if (typeof value.shape === "function") {
    return { ...value, key, shape: dependentShape(relabel) };
  }
  const shape = relabel(scope.facts);
  const unchanged = shape === shapeOf(value, scope.facts);
  return {
    ...value,
    key,
    shape,
    origins: unchanged ? value.origins : undefined,
  };
}
