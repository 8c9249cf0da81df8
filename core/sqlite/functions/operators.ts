import type { Shape, ValueType } from "../../describe/mod.ts";
import {
  type CallNulls,
  type Expression,
  mayReturnNull,
} from "../../relational/mod.ts";
import { constantValue } from "../values/constants.ts";
import {
  ANY,
  holdsOnly,
  INTEGER,
  NUMERIC,
  NUMERIC_OR_TEXT,
  REAL,
  TEXT,
} from "../values/storage_classes.ts";
import { DATE_TEXT } from "../values/dates.ts";
import {
  type CallSite,
  partial,
  type ScalarFunction,
  total,
} from "./scalar_functions.ts";

/** Integers that overflow become reals. */
function arithmeticShape(types: ValueType[]): Shape {
  return types.some(({ shape }) => holdsOnly(shape, "real")) ? REAL : NUMERIC;
}

/** Division by zero is null. `%` first cuts its operands to integers, so its least divisor is 1. */
function division(least: number): ScalarFunction {
  const nulls = (site: CallSite): CallNulls =>
    isAtLeast(site.args[1], least, site) ? "argument" : "maybe";
  return {
    ...partial(arithmeticShape, [NUMERIC], nulls),
    nullReason: "SQLite gives null for a division by zero",
    insists: true,
  };
}

/** Whether a value, unless it is null, is that far from zero. */
function isAtLeast(value: Expression, least: number, site: CallSite): boolean {
  const constant = constantValue(value);
  if (typeof constant === "number") return Math.abs(constant) >= least;
  if (value.kind === "aggregate") {
    // A group has a row.
    return !!value.counts && value.args.length === 0 && !value.filter &&
      site.hasGroupBy;
  }
  return value.kind === "call" && /^cast (real|numeric)$/.test(value.name) &&
    isAtLeast(value.args[0], least, site);
}

const arithmetic = { ...total(arithmeticShape, NUMERIC), insists: true };
const bitwise = { ...total(INTEGER, INTEGER), insists: true };

/** By the parser's name for each. Comparisons and logic have their own nodes in the relational form. */
export const OPERATORS = {
  Add: arithmetic,
  Subtract: arithmetic,
  Multiply: arithmetic,
  Negative: arithmetic,
  Divide: division(Number.MIN_VALUE),
  Modulus: division(1),
  BitwiseAnd: bitwise,
  BitwiseOr: bitwise,
  BitwiseNot: bitwise,
  LeftShift: bitwise,
  RightShift: bitwise,
  Concat: total(TEXT, TEXT),
  // A number is an array's index.
  ArrowRight: {
    ...partial(TEXT, [TEXT, NUMERIC_OR_TEXT]),
    nullReason: "-> gives null if the JSON lacks the key",
  },
  ArrowRightShift: {
    ...partial(NUMERIC_OR_TEXT, [TEXT, NUMERIC_OR_TEXT]),
    nullReason: "->> gives null if the JSON lacks the key, or has null there",
  },
  Like: total(INTEGER, TEXT),
  Glob: total(INTEGER, TEXT),
  Match: {
    returns: INTEGER,
    nulls: "maybe",
    nullReason: mayReturnNull("match"),
  },
  /** An FTS5 MATCH, with the table's rank as its first argument. */
  RankedMatch: {
    returns: INTEGER,
    nulls: "maybe",
    nullReason: mayReturnNull("match"),
    strict: [0],
  },
  Regexp: { returns: ANY, nulls: "maybe", nullReason: mayReturnNull("regexp") },
  Now: total(DATE_TEXT),
} satisfies Record<string, ScalarFunction>;
