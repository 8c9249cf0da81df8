import type { Connective, Negation, Test } from "../relational/mod.ts";
import { evaluate, evaluateAll } from "./expressions.ts";
import { and, FALSE, type Formula, junction, not, or } from "./formula.ts";
import type { Scope } from "./scope.ts";
import type { Symbols } from "./symbols.ts";
import { derivedFrom, isFalse, isTrue, truthOf, type Value } from "./value.ts";

/** One false argument decides an AND, and one true argument an OR. Failing that, a null makes it null. */
export function evaluateConnective(
  { kind, args, shape }: Connective,
  scope: Scope,
): Value {
  const { symbols } = scope.run;
  const values = evaluateAll(args, scope);
  const decides = kind === "and" ? isFalse : isTrue;
  const decided = junction("or", values.map((arg) => decides(arg, symbols)));
  const anyNull = junction("or", values.map((arg) => arg.isNull));
  return {
    ...derivedFrom(kind, values, symbols),
    shape,
    isNull: and(anyNull, not(decided)),
    truth: kind === "and" ? not(decided) : decided,
  };
}

export function evaluateNegation(negation: Negation, scope: Scope): Value {
  const { symbols } = scope.run;
  const operand = evaluate(negation.operand, scope);
  return {
    ...derivedFrom("not", [operand], symbols),
    shape: negation.shape,
    isNull: operand.isNull,
    truth: not(truthOf(operand, symbols)),
  };
}

export function evaluateTest(test: Test, scope: Scope): Value {
  const { symbols } = scope.run;
  const operand = evaluate(test.operand, scope);
  const holds = testHolds(test.is, operand, symbols);
  return {
    ...derivedFrom(`is ${test.negated} ${test.is}`, [operand], symbols),
    shape: test.shape,
    isNull: FALSE,
    truth: test.negated ? not(holds) : holds,
  };
}

function testHolds(is: Test["is"], operand: Value, symbols: Symbols): Formula {
  const everyField = (holds: (field: Value) => Formula): Formula =>
    operand.fields
      ? junction("and", operand.fields.map(holds))
      : symbols.atom(`${is} ${operand.term}`);
  switch (is) {
    case "null":
      return operand.isNull;
    case "true":
      return isTrue(operand, symbols);
    case "false":
      return isFalse(operand, symbols);
    case "all null":
      return or(operand.isNull, everyField((field) => field.isNull));
    case "none null":
      return and(not(operand.isNull), everyField((field) => not(field.isNull)));
  }
}
