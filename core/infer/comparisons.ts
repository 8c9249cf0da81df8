import type { Comparison, InList } from "../relational/mod.ts";
import { evaluate, evaluateAll } from "./expressions.ts";
import {
  and,
  FALSE,
  type Formula,
  junction,
  not,
  or,
  TRUE,
} from "./formula.ts";
import { isRepeated } from "./repeated_parameters.ts";
import type { Run, Scope } from "./scope.ts";
import { widenShape } from "./shapes.ts";
import { derivedFrom, truthOf, type Value } from "./value.ts";

/** How many constants one value is told apart from. */
const CONSTANTS_PER_VALUE = 64;

/** When a comparison of two non-null values is true. All six come down to `=` and `<`, so that opposites exclude each other. */
export function comparisonTruth(
  comparison: Comparison,
  left: Value,
  right: Value,
  run: Run,
): Formula {
  const truth = plainTruth(comparison, left, right, run);
  // So `coalesce(x, 0) > 0` is false where x is null.
  const decided = (left.constants ?? []).flatMap(({ when, value }) => {
    const holds = constantTruth(comparison, value.constant, right.constant);
    return holds === undefined ? [] : [{ when, holds }];
  });
  if (decided.length === 0) return truth;
  const where = (outcome: boolean): Formula =>
    or(
      ...decided.filter(({ holds }) => holds === outcome).map(({ when }) =>
        when
      ),
    );
  return or(where(true), and(not(where(false)), truth));
}

/** A comparison of two constants, where neither a type nor a collation could change it. */
function constantTruth(
  comparison: Comparison,
  left: Value["constant"],
  right: Value["constant"],
): boolean | undefined {
  if (left === undefined || right === undefined) return undefined;
  const areSmall = [left, right].every((it) =>
    Number.isInteger(it) && Math.abs(it as number) < 2 ** 24
  );
  if (left !== right && !areSmall) return undefined;
  const sign = left === right ? "=" : left < right ? "<" : ">";
  return comparison.includes(sign);
}

function plainTruth(
  comparison: Comparison,
  left: Value,
  right: Value,
  run: Run,
): Formula {
  switch (comparison) {
    case "=":
      return equal(left, right, run);
    case "<>":
      return not(equal(left, right, run));
    case "<":
      return less(left, right, run);
    case ">":
      return less(right, left, run);
    case "<=":
      return not(less(right, left, run));
    case ">=":
      return not(less(left, right, run));
  }
}

export function evaluateInList(test: InList, scope: Scope): Value {
  const { run } = scope;
  const operand = evaluate(test.operand, scope);
  const list = evaluateAll(test.list, scope);
  const names = derivedFrom("in", [operand, ...list], run.symbols);
  const { shape } = test;
  if (list.length === 0) {
    return { ...names, shape, isNull: FALSE, truth: FALSE };
  }

  const repeated = test.list.filter((item) => isRepeated(item, run));
  // Nothing is in an empty list, not even null.
  const filled = repeated.length < list.length
    ? TRUE
    : run.symbols.atom(`filled ${list[0].term}`);
  const truth =
    test.loose || repeated.length > 0 || list.length > CONSTANTS_PER_VALUE
      ? and(filled, run.symbols.atom(`true ${names.term}`))
      : or(
        ...list.map((item) => and(not(item.isNull), equal(operand, item, run))),
      );
  const nullItem = junction("or", list.map((item) => item.isNull));
  const isNull = and(filled, or(operand.isNull, and(not(truth), nullItem)));
  return { ...names, shape, isNull, truth };
}

function equal(left: Value, right: Value, run: Run): Formula {
  if (left.term === right.term) return TRUE;
  if (left.constant !== undefined && right.constant === undefined) {
    return equal(right, left, run);
  }
  const unknown = run.symbols.atom(
    `${Math.min(left.term, right.term)} = ${Math.max(left.term, right.term)}`,
  );
  const { constant } = right;
  if (constant === undefined) return unknown;
  if (typeof constant === "boolean") {
    if (!isBoolean(right)) return unknown;
    const truth = truthOf(left, run.symbols);
    return constant ? truth : not(truth);
  }
  if (left.ranges && typeof constant === "number") {
    return byRange(
      left.ranges,
      (min, max) =>
        constant < min || constant > max ? FALSE : min === max ? TRUE : unknown,
    );
  }
  return equalsConstant(left, constant, unknown, run);
}

/** A value equals at most one of several constants and, if they are all its enum's labels, at least one. */
function equalsConstant(
  value: Value,
  constant: string | number,
  unknown: Formula,
  run: Run,
): Formula {
  // SQLite may take '1', '1.0' and 1 for one value.
  if (typeof constant === "string" && Number.isFinite(parseFloat(constant))) {
    return unknown;
  }
  const seen = run.equalities.get(value.term) ?? new Map();
  run.equalities.set(value.term, seen);
  if (!seen.has(constant) && seen.size < CONSTANTS_PER_VALUE) {
    const { shape } = value;
    const isLastLabel = typeof shape === "object" && shape.kind === "enum" &&
      shape.labels.every((label) => label === constant || seen.has(label));
    const noOther = not(or(...seen.values()));
    seen.set(constant, isLastLabel ? noOther : and(unknown, noOther));
  }
  return seen.get(constant) ?? unknown;
}

function less(left: Value, right: Value, run: Run): Formula {
  if (left.term === right.term) return FALSE;
  const unknown = run.symbols.atom(`${left.term} < ${right.term}`);
  const [low, high] = [left.constant, right.constant];
  if (left.ranges && typeof high === "number") {
    return byRange(
      left.ranges,
      (min, max) => max < high ? TRUE : min >= high ? FALSE : unknown,
    );
  }
  if (right.ranges && typeof low === "number") {
    return byRange(
      right.ranges,
      (min, max) => low < min ? TRUE : low >= max ? FALSE : unknown,
    );
  }
  // Of less, equal and greater, exactly one holds.
  const ordered = run.symbols.atom(
    `${Math.min(left.term, right.term)} before ${
      Math.max(left.term, right.term)
    }`,
  );
  return and(
    not(equal(left, right, run)),
    left.term < right.term ? ordered : not(ordered),
  );
}

function byRange(
  ranges: NonNullable<Value["ranges"]>,
  decide: (min: number, max: number) => Formula,
): Formula {
  return or(...ranges.map(({ when, min, max }) => and(when, decide(min, max))));
}

function isBoolean({ shape }: Value): boolean {
  const base = typeof shape === "object" ? widenShape(shape) : undefined;
  return base?.kind === "scalar" && base.name === "bool";
}
