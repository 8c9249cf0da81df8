import type { Shape } from "../describe/mod.ts";
import {
  type Aggregate,
  mayReturnNull,
  type ShapeRule,
  type WindowCall,
} from "../relational/mod.ts";
import { evaluate, evaluateAll, passes } from "./expressions.ts";
import { and, FALSE, type Formula, not, or, TRUE } from "./formula.ts";
import { type NullCause, nullReason } from "./null_reason.ts";
import type { Group, Scope } from "./scope.ts";
import { isPossible } from "./solver.ts";
import { derivedFrom, isTrue, typeOf, type Value } from "./value.ts";

/** How many of a group's conditions are compared with each other. */
const WITNESSES_PER_GROUP = 12;

export function evaluateAggregate(call: Aggregate, { group }: Scope): Value {
  if (!group) throw new Error(`Aggregate ${call.name} has no grouping.`);
  const { input } = group;
  const { symbols } = input.run;
  const args = evaluateAll(call.args, input);
  const filter = call.filter && evaluate(call.filter, input);
  const passed = filter ? isTrue(filter, symbols) : TRUE;
  const facts = and(input.facts, passed);
  const value: Value = {
    ...derivedFrom(
      `${call.name} of ${group.term} where ${filter?.key}`,
      args,
      symbols,
    ),
    shape: applyRule(call.shape, args, facts),
    isNull: FALSE,
    causes: aggregateCauses(call, args[0], passed, group),
  };
  const someRowWith = (values: Value[]): Formula =>
    someRow(and(passed, ...values.map((arg) => not(arg.isNull))), group);
  const byChoice = (): Formula => symbols.atom(`null ${value.term}`);

  if (call.counts) {
    const positive = value.truth = someRowWith(args);
    value.ranges = [
      { when: not(positive), min: 0, max: 0 },
      { when: positive, min: 1, max: Infinity },
    ];
  }
  switch (call.nulls) {
    case "never":
      return value;
    case "no rows":
      return { ...value, isNull: not(someRowWith([])) };
    case "no values":
      return { ...value, isNull: not(someRowWith([args[0]])) };
    case "any null": {
      const fromRow = isPossible(args[0].isNull, facts) ? byChoice() : FALSE;
      return { ...value, isNull: or(not(someRowWith([])), fromRow) };
    }
    case "maybe":
      return { ...value, isNull: byChoice() };
  }
}

function aggregateCauses(
  { label, nulls }: Aggregate,
  argument: Value | undefined,
  passed: Formula,
  { inhabited, input }: Group,
): NullCause[] {
  if (nulls === "maybe") return [{ when: TRUE, reason: mayReturnNull(label) }];
  const row = and(inhabited, input.facts);
  return [
    { when: not(inhabited), reason: `${label}() of no rows is null` },
    { when: and(row, not(passed)), reason: filtersAll(label) },
    ...argument && nulls !== "no rows"
      ? [{ when: and(row, passed), value: argument }]
      : [],
  ];
}

function filtersAll(label: string): string {
  return `${label}() is null when no row passes its FILTER`;
}

/**
 * That some row of the group meets a condition. It does if the row that stands for the group does,
 * or if some row meets a stronger one: `HAVING count(b.id) > 0` vouches for `max(b.title)`.
 */
function someRow(condition: Formula, group: Group): Formula {
  const { facts, run } = group.input;
  const entails = (a: Formula, b: Formula): boolean =>
    !isPossible(and(not(b), a), facts);
  if (entails(TRUE, condition)) return group.inhabited;

  const sufficient = [condition, run.symbols.atom()];
  const necessary = [group.inhabited];
  for (const other of group.witnesses) {
    const follows = entails(other.condition, condition);
    const leads = entails(condition, other.condition);
    if (follows && leads) return other.exists;
    if (follows) sufficient.push(other.exists);
    if (leads) necessary.push(other.exists);
  }
  const exists = and(or(...sufficient), ...necessary);
  if (group.witnesses.length < WITNESSES_PER_GROUP) {
    group.witnesses.push({ condition, exists });
  }
  return exists;
}

export function evaluateWindowCall(call: WindowCall, scope: Scope): Value {
  const { symbols } = scope.run;
  const args = evaluateAll(call.args, scope);
  const currentArgs = evaluateAll(call.currentArgs ?? [], scope);
  const passed = passes(call.filter, scope);
  const facts = and(scope.facts, passed);
  const counted = call.holdsCurrentRow ? passed : FALSE;
  const unlessNull = (): Formula => {
    switch (call.nulls) {
      case "never":
        return TRUE;
      case "no rows":
        return counted;
      case "no values":
        return and(counted, not(args[0].isNull));
      case "any null":
        return isPossible(args[0].isNull, facts) ? FALSE : counted;
      case "maybe":
        return FALSE;
    }
  };
  const term = symbols.term();
  const mayBeNull = or(
    not(unlessNull()),
    ...currentArgs.map((arg) => arg.isNull),
  );
  return {
    key: term,
    term,
    shape: applyRule(call.shape, [...args, ...currentArgs], facts),
    isNull: and(mayBeNull, symbols.atom()),
    causes: [...windowCauses(call, args[0], passed, facts), ...currentArgs],
  };
}

function windowCauses(
  { label, nulls, holdsCurrentRow, currentArgs }: WindowCall,
  argument: Value | undefined,
  passed: Formula,
  facts: Formula,
): NullCause[] {
  const always = (reason: string): NullCause[] => [{ when: TRUE, reason }];
  if (nulls === "maybe") return always(mayReturnNull(label));
  if (!holdsCurrentRow) {
    return always(
      currentArgs
        ? `${label}() may find no row, and has no default`
        : `the window frame of ${label}() may be empty`,
    );
  }
  const filtered = { when: not(passed), reason: filtersAll(label) };
  if (!argument || nulls === "no rows") return [filtered];
  if (nulls === "no values") return [filtered, argument];
  // The null may be another row's, of which no later condition says anything.
  return isPossible(argument.isNull, facts)
    ? always(nullReason(argument, facts))
    : [filtered];
}

/** What is learnt later of the current row says nothing of the others, so the shape is settled here. */
function applyRule(rule: ShapeRule, args: Value[], facts: Formula): Shape {
  return typeof rule === "function"
    ? rule(args.map((arg) => typeOf(arg, facts)))
    : rule;
}
