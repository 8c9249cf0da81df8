import type { ColumnOrigin, Shape, ValueType } from "../describe/mod.ts";
import { and, FALSE, type Formula, not, or, TRUE } from "./formula.ts";
import type { NullCause } from "./null_reason.ts";
import { boundedShape } from "./shapes.ts";
import { isPossible } from "./solver.ts";
import type { Symbols } from "./symbols.ts";

/**
 * What an expression yields on one row, in terms of the row's unknowns.
 * All but `key`, `isNull` and `causes` speak of the case in which it is not null.
 */
export interface Value {
  /** Values with one key are the same, null or not. */
  key: number;
  /** Values with one term are the same unless one is null. */
  term: number;
  isNull: Formula;
  /** What may make it null, the likeliest to be news to the user first. */
  causes?: NullCause[];
  /** A shape that holds other values, as a JSON object does, depends on what is known of them. */
  shape: Shape | ((facts: Formula) => Shape);
  origins?: ColumnOrigin[];
  /** It is true, as a condition. */
  truth?: Formula;
  constant?: string | number | boolean;
  /** It is each of these constants where its `when` holds, as a COALESCE may be its fallback. */
  constants?: { when: Formula; value: Value }[];
  /** The fields of a row. */
  fields?: Value[];
  /** The integer lies in the one range whose `when` holds. */
  ranges?: { when: Formula; min: number; max: number }[];
}

/** A value of which only the type is known. */
export function unknownValue(
  type: ValueType,
  symbols: Symbols,
  causes?: NullCause[],
): Value {
  const term = symbols.term();
  const isNull = isAlwaysNull(type.shape)
    ? TRUE
    : type.nullable
    ? symbols.atom()
    : FALSE;
  const { shape, origins } = type;
  return { key: term, term, isNull, causes, shape, origins };
}

function isAlwaysNull(shape: Shape): boolean {
  return shape.kind === "union" && shape.members.length === 0;
}

/** The names of a value that is a function of `args` alone, and is null only if one of them is. */
export function derivedFrom(
  name: string,
  args: Value[],
  symbols: Symbols,
): Pick<Value, "key" | "term" | "causes"> {
  const key = symbols.term(`${name}(${args.map((arg) => arg.key)})`);
  return { key, term: key, causes: args };
}

/** The value where `present` holds, and null elsewhere for this cause, as on the far side of an outer join. */
export function padded(
  value: Value,
  present: Formula,
  cause: string | Value,
  symbols: Symbols,
): Value {
  if (present === TRUE) return value;
  const isNull = or(not(present), value.isNull);
  const causes = [
    typeof cause === "string" ? { when: not(present), reason: cause } : cause,
    value,
  ];
  return { ...value, key: symbols.term(), isNull, causes };
}

export function truthOf(value: Value, symbols: Symbols): Formula {
  return value.truth ?? symbols.atom(`true ${value.term}`);
}

export function isTrue(value: Value, symbols: Symbols): Formula {
  return and(not(value.isNull), truthOf(value, symbols));
}

export function isFalse(value: Value, symbols: Symbols): Formula {
  return and(not(value.isNull), not(truthOf(value, symbols)));
}

/** The type of a value on the rows of which `facts` hold. */
export function typeOf(value: Value, facts: Formula): ValueType {
  const type: ValueType = {
    shape: shapeOf(value, facts),
    nullable: isPossible(value.isNull, facts),
  };
  if (value.origins) type.origins = value.origins;
  return type;
}

export function shapeOf({ shape, isNull }: Value, facts: Formula): Shape {
  return boundedShape(
    typeof shape === "function" ? shape(and(facts, not(isNull))) : shape,
  );
}

const SHAPINGS_PER_VALUE = 32;

/** A shape that depends on facts. One that is asked for very often, through shared values, stops heeding them. */
export function dependentShape(
  compute: (facts: Formula) => Shape,
): (facts: Formula) => Shape {
  let asked = 0;
  let general: Shape | undefined;
  return (facts) =>
    asked++ < SHAPINGS_PER_VALUE ? compute(facts) : general ??= compute(TRUE);
}
