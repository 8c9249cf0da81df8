import type { Shape } from "../describe/mod.ts";
import type { Case, Coalesce } from "../relational/mod.ts";
import { evaluate, evaluateAll } from "./expressions.ts";
import { and, FALSE, type Formula, junction, not, TRUE } from "./formula.ts";
import type { NullCause } from "./null_reason.ts";
import type { Scope } from "./scope.ts";
import { unionOfShapes } from "./shapes.ts";
import type { Symbols } from "./symbols.ts";
import {
  dependentShape,
  derivedFrom,
  isTrue,
  shapeOf,
  truthOf,
  type Value,
} from "./value.ts";

const CONSTANTS_FOLLOWED = 8;

/** `value` is the result, and not null, where `when` holds. */
interface Outcome {
  when: Formula;
  value: Value;
}

export function evaluateCoalesce(coalesce: Coalesce, scope: Scope): Value {
  const { symbols } = scope.run;
  const args = evaluateAll(coalesce.args, scope);
  const isNull = junction("and", args.map((arg) => arg.isNull));
  if (coalesce.unordered) {
    const outcomes = args.map((value) => ({ when: not(value.isNull), value }));
    const term = symbols.term();
    return {
      key: term,
      term,
      isNull,
      causes: args,
      shape: shapeAmong(outcomes, coalesce.shape),
    };
  }
  let reached = TRUE;
  const outcomes = args.map((value) => {
    const when = and(reached, not(value.isNull));
    reached = and(reached, value.isNull);
    return { when, value };
  });
  return {
    ...derivedFrom("coalesce", args, symbols),
    isNull,
    causes: args.toReversed(),
    truth: truthAmong(outcomes, symbols),
    constants: constantsAmong(outcomes),
    shape: shapeAmong(outcomes, coalesce.shape),
  };
}

export function evaluateCase(expression: Case, scope: Scope): Value {
  const { symbols } = scope.run;
  const operands: Value[] = [];
  const outcomes: Outcome[] = [];
  const causes: NullCause[] = [];
  let reached = TRUE;
  const add = (taken: Formula, value: Value): void => {
    operands.push(value);
    if (value.isNull !== FALSE) {
      causes.push({ when: and(reached, taken), value });
    }
    outcomes.push({ when: and(reached, taken, not(value.isNull)), value });
    reached = and(reached, not(taken));
  };
  for (const branch of expression.branches) {
    const condition = evaluate(branch.when, scope);
    operands.push(condition);
    add(isTrue(condition, symbols), evaluate(branch.then, scope));
  }
  if (expression.otherwise) add(TRUE, evaluate(expression.otherwise, scope));
  else causes.unshift({ when: reached, reason: "the CASE has no ELSE" });
  return {
    ...derivedFrom("case", operands, symbols),
    causes,
    isNull: not(junction("or", outcomes.map(({ when }) => when))),
    truth: truthAmong(outcomes, symbols),
    constants: constantsAmong(outcomes),
    shape: shapeAmong(outcomes, expression.shape),
  };
}

function constantsAmong(outcomes: Outcome[]): Outcome[] {
  return outcomes.filter(({ value }) => value.constant !== undefined)
    .slice(0, CONSTANTS_FOLLOWED);
}

function truthAmong(outcomes: Outcome[], symbols: Symbols): Formula {
  return junction(
    "or",
    outcomes.map(({ when, value }) => and(when, truthOf(value, symbols))),
  );
}

function shapeAmong(outcomes: Outcome[], ifAllNull?: Shape): Value["shape"] {
  const possible = outcomes.filter(({ value }) => value.isNull !== TRUE);
  if (possible.length === 0 && ifAllNull) return ifAllNull;
  const union = (facts: Formula): Shape =>
    unionOfShapes(
      possible.map(({ when, value }) => shapeOf(value, and(facts, when))),
    );
  const isFixed = possible.every(({ value }) =>
    typeof value.shape === "object"
  );
  return isFixed ? union(TRUE) : dependentShape(union);
}
