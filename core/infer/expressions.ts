import type { ParameterHint, Shape } from "../describe/mod.ts";
import { withValidDate } from "../describe/valid_date.ts";
import type {
  ColumnReference,
  Constant,
  Expression,
  FieldSelection,
  ParameterReference,
  Row,
} from "../relational/mod.ts";
import { evaluateAggregate, evaluateWindowCall } from "./aggregates.ts";
import { evaluateCall } from "./calls.ts";
import { evaluateCase, evaluateCoalesce } from "./case_and_coalesce.ts";
import { evaluateInList } from "./comparisons.ts";
import {
  evaluateConnective,
  evaluateNegation,
  evaluateTest,
} from "./conditions.ts";
import { FALSE, type Formula, not, or, TRUE } from "./formula.ts";
import { evaluateGroupingTest } from "./grouping.ts";
import { evaluateInvocation } from "./routines.ts";
import { bindingOf, type Scope } from "./scope.ts";
import { widenShape, withNullElements } from "./shapes.ts";
import { evaluateSubquery } from "./subqueries.ts";
import {
  dependentShape,
  derivedFrom,
  isTrue,
  padded,
  shapeOf,
  typeOf,
  unknownValue,
  type Value,
} from "./value.ts";

export function evaluate(expression: Expression, scope: Scope): Value {
  if (expression.kind === "column") return evaluateColumn(expression, scope);
  const known = scope.evaluated.get(expression);
  if (known) return known;
  const { volatileCalls } = scope.run;
  const value = evaluateUncached(expression, scope);
  if (scope.run.volatileCalls === volatileCalls) {
    scope.evaluated.set(expression, value);
  }
  return value;
}

export function evaluateAll(expressions: Expression[], scope: Scope): Value[] {
  return expressions.map((expression) => evaluate(expression, scope));
}

/** That a row passes a condition, such as a WHERE. With none, every row does. */
export function passes(
  condition: Expression | undefined,
  scope: Scope,
): Formula {
  if (!condition) return TRUE;
  return isTrue(evaluate(condition, scope), scope.run.symbols);
}

function evaluateUncached(
  expression: Exclude<Expression, ColumnReference>,
  scope: Scope,
): Value {
  switch (expression.kind) {
    case "constant":
      return evaluateConstant(expression, scope);
    case "parameter":
      return evaluateParameter(expression, scope);
    case "call":
      return expression.invocation
        ? evaluateInvocation(expression, expression.invocation, scope)
        : evaluateCall(expression, scope);
    case "aggregate":
      return evaluateAggregate(expression, scope);
    case "window":
      return evaluateWindowCall(expression, scope);
    case "and":
    case "or":
      return evaluateConnective(expression, scope);
    case "not":
      return evaluateNegation(expression, scope);
    case "test":
      return evaluateTest(expression, scope);
    case "in":
      return evaluateInList(expression, scope);
    case "coalesce":
      return evaluateCoalesce(expression, scope);
    case "case":
      return evaluateCase(expression, scope);
    case "subquery":
      return evaluateSubquery(expression, scope);
    case "row":
      return evaluateRow(expression, scope);
    case "field":
      return evaluateField(expression, scope);
    case "grouping":
      return evaluateGroupingTest(expression, scope);
  }
}

function evaluateColumn(column: ColumnReference, scope: Scope): Value {
  const { columns, unstable } = bindingOf(column.source, scope);
  const value = columns[column.index];
  if (!unstable) return value;
  scope.run.volatileCalls++;
  return unknownValue(typeOf(value, scope.facts), scope.run.symbols, [value]);
}

function evaluateConstant(
  { value, shape, nullReason }: Constant,
  { run }: Scope,
): Value {
  if (value === null) {
    const term = run.symbols.term("null");
    const reason = nullReason ?? "the query gives NULL for it";
    const causes = [{ when: TRUE, reason, obvious: !nullReason }];
    return { key: term, term, shape, isNull: TRUE, causes };
  }
  if (value === undefined) {
    const term = run.symbols.term();
    return { key: term, term, shape, isNull: FALSE };
  }
  const base = widenShape(shape);
  const term = run.symbols.term(
    `${"name" in base ? base.name : ""} ${typeof value} ${value}`,
  );
  const truth = typeof value === "string" ? undefined : value ? TRUE : FALSE;
  return { key: term, term, shape, isNull: FALSE, constant: value, truth };
}

function evaluateParameter(
  { index, shape, takesDate }: ParameterReference,
  { run }: Scope,
): Value {
  const term = run.symbols.term(`parameter ${index}`);
  const { nullable, nullElements, untyped } = run.parameters[index];
  // A generated function takes `unknown` for a parameter with no shape, and that includes null.
  const mayBeNull = nullable || untyped && shape.kind === "unknown";
  if (isDate(takesDate, run.hints[index])) shape = withValidDate(shape);
  return {
    key: term,
    term,
    shape: nullElements ? withNullElements(shape) : shape,
    isNull: mayBeNull ? run.symbols.atom(`null ${term}`) : FALSE,
    causes: [{ when: TRUE, reason: "the parameter may be null" }],
  };
}

function isDate(
  takesDate: ParameterReference["takesDate"],
  hint: ParameterHint | undefined,
): boolean {
  if (!takesDate || !hint) return false;
  if (hint.kind) return hint.kind === "date";
  // It is a generated function's: the hint of an inline value always says whether it may be null.
  return takesDate === "only" && hint.nullable === undefined;
}

function evaluateRow(row: Row, scope: Scope): Value {
  const fields = row.fields.map(({ value }) => evaluate(value, scope));
  const source = row.source === undefined
    ? undefined
    : bindingOf(row.source, scope);
  const names = row.fields.map(({ name }) => name);
  const label = JSON.stringify(["row", source?.term, names]);
  return {
    ...derivedFrom(label, fields, scope.run.symbols),
    isNull: source ? not(source.present) : FALSE,
    causes: source?.absence,
    fields,
    shape: dependentShape((facts) => ({
      kind: "record",
      name: row.name,
      fields: names.map((name, i) => ({
        name,
        type: typeOf(fields[i], facts),
      })),
    })),
  };
}

function evaluateField(selection: FieldSelection, scope: Scope): Value {
  const { symbols } = scope.run;
  const { index } = selection;
  const operand = evaluate(selection.operand, scope);
  const field = operand.fields?.[index];
  if (field) return padded(field, not(operand.isNull), operand, symbols);

  const row: Shape = shapeOf(operand, scope.facts);
  const type = row.kind === "record" ? row.fields[index]?.type : undefined;
  const names = derivedFrom(`field ${index}`, [operand], symbols);
  const ownNull = type?.nullable === false
    ? FALSE
    : symbols.atom(`null ${names.term}`);
  return {
    ...names,
    isNull: or(operand.isNull, ownNull),
    causes: [operand, {
      when: ownNull,
      reason:
        "any field of a composite value, such as a function's row, may be null",
    }],
    shape: type?.shape ?? selection.shape,
    origins: type?.origins,
  };
}
