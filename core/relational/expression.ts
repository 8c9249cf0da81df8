import type { Shape, ValueType } from "../describe/mod.ts";
import type { Invocation, Query, SourceId } from "./query.ts";

/** A scalar expression whose names are all resolved. One node may be shared by several parents. */
export type Expression =
  | ColumnReference
  | Constant
  | ParameterReference
  | Call
  | Aggregate
  | WindowCall
  | Connective
  | Negation
  | Test
  | InList
  | Coalesce
  | Case
  | Subquery
  | Row
  | FieldSelection
  | GroupingTest;

/** A column of a source of this query or of an enclosing one. */
export interface ColumnReference {
  kind: "column";
  source: SourceId;
  index: number;
}

export interface Constant {
  kind: "constant";
  /** Left out for a non-null value that is not worth knowing, such as a date. */
  value?: string | number | boolean | null;
  /** The result's shape as it stands: a `literal` one if it should print as such. */
  shape: Shape;
  /** For a null that the query does not spell out, what it stands for, as a clause that reads after "because". */
  nullReason?: string;
}

export interface ParameterReference {
  kind: "parameter";
  /** From zero. */
  index: number;
  shape: Shape;
  /** Its type takes a `Date`, which is always valid. A generated function may take `only` that. */
  takesDate?: "only" | "also";
}

/** A fixed shape, or one worked out from the inferred types of the arguments. */
export type ShapeRule = Shape | ((args: ValueType[]) => Shape);

/** When a call can be null, beyond what `strict` forces: never, only if an argument is, or at any time. */
export type CallNulls = "never" | "argument" | "maybe";

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";

/** A function, operator or cast, or anything opaque (`nulls: "maybe"`, `volatile`). */
export interface Call {
  kind: "call";
  /** Calls with one name and the same arguments are taken to have one value, unless volatile. */
  name: string;
  args: Expression[];
  shape: ShapeRule;
  nulls: CallNulls | ((args: ValueType[]) => CallNulls);
  /** Why it may be null though no argument is, as a clause that reads after "because". */
  nullReason?: string;
  /** A null in any argument, or in any at these indexes, makes the result null. */
  strict?: boolean | number[];
  volatile?: boolean;
  /** The function's body, which says more than `shape` and `nulls`. Its arguments include the nodes of `args`. */
  invocation?: Invocation;
  /** The result is the only argument, relabelled: a COLLATE, or a cast that changes no value. */
  transparent?: boolean;
  /** What becomes of the elements of its first argument, null ones too: each is a row, or an element of the result. */
  elements?: "yields" | "keeps";
  /** Set on the built-in comparisons of two arguments. */
  comparison?: Comparison;
  /** A collation or a conversion may make values equal that a unique key tells apart. */
  loose?: boolean;
  /** It is NULLIF: its first argument, unless that equals the second. */
  nullsIfEqual?: boolean;
}

/**
 * When an aggregate can be null: never; only if no row passes its filter (`array_agg`); only if no
 * such row has a non-null first argument (`max`); if there is no row or any row's first argument is
 * null (`first_value`); or at any time.
 */
export type AggregateNulls =
  | "never"
  | "no rows"
  | "no values"
  | "any null"
  | "maybe";

interface Aggregation {
  name: string;
  /** The function's name as the query writes it, for messages. */
  label: string;
  args: Expression[];
  filter?: Expression;
  /** A rule is given the arguments' types over all the rows that pass the filter. */
  shape: ShapeRule;
  nulls: AggregateNulls;
}

/** An aggregate of the innermost query. Lower one that belongs to an outer query as an opaque call. */
export interface Aggregate extends Aggregation {
  kind: "aggregate";
  /** It is `count`: zero exactly when no row passes with non-null arguments. */
  counts?: boolean;
}

export interface WindowCall extends Aggregation {
  kind: "window";
  /** The frame always holds the current row. True for `lag` and `lead` with a default. */
  holdsCurrentRow: boolean;
  /** Arguments read on the current row, whose null may be the result: `lag`'s offset and default. A shape rule gets them after `args`. */
  currentArgs?: Expression[];
}

export interface Connective {
  kind: "and" | "or";
  args: Expression[];
  shape: Shape;
}

export interface Negation {
  kind: "not";
  operand: Expression;
  shape: Shape;
}

/** `IS [NOT] NULL`, `TRUE` or `FALSE`; the two tests of a row's fields are Postgres's. */
export interface Test {
  kind: "test";
  operand: Expression;
  is: "null" | "true" | "false" | "all null" | "none null";
  negated: boolean;
  shape: Shape;
}

/** `operand IN (list)` by the built-in equality. NOT IN is its negation. */
export interface InList {
  kind: "in";
  operand: Expression;
  list: Expression[];
  shape: Shape;
  /** As for a call. */
  loose?: boolean;
}

/** Its shape is the union of its arguments'; `shape` serves when they are all null. */
export interface Coalesce {
  kind: "coalesce";
  args: Expression[];
  shape?: Shape;
  /** Any non-null argument may be the result, not just the first: Postgres's GREATEST and LEAST. */
  unordered?: boolean;
}

/** A searched CASE: lower `CASE x WHEN y` to `x = y`. Its shape is worked out as for COALESCE. */
export interface Case {
  kind: "case";
  branches: { when: Expression; then: Expression }[];
  otherwise?: Expression;
  shape?: Shape;
}

export type Subquery =
  | { kind: "subquery"; use: "scalar"; query: Query }
  | { kind: "subquery"; use: "exists"; query: Query; shape: Shape }
  /** `ARRAY(…)`. A rule is given the types of the query's columns. */
  | { kind: "subquery"; use: "array"; query: Query; shape: ShapeRule }
  /** IN is `any`. `test` compares with a row of the query, which it reads as source `id`. */
  | {
    kind: "subquery";
    use: "any" | "all";
    query: Query;
    id: SourceId;
    test: Expression;
    /** The array whose elements the query yields. If it is null, so is the result. */
    array?: Expression;
    shape: Shape;
  };

/** A row constructor or, with `source`, a whole-row value, which is null where an outer join pads it. */
export interface Row {
  kind: "row";
  /** The composite type's name, or `record`. */
  name: string;
  fields: { name: string; value: Expression }[];
  source?: SourceId;
}

export interface FieldSelection {
  kind: "field";
  operand: Expression;
  index: number;
  /** The field's declared shape. */
  shape: Shape;
}

/** `GROUPING(…)` of these keys of the grouping `source`. */
export interface GroupingTest {
  kind: "grouping";
  source: SourceId;
  keys: number[];
  shape: Shape;
}

/** The `nullReason` of a function of which no more is known. */
export function mayReturnNull(name: string): string {
  return `the function ${name}() may return null`;
}

/** The `nullReason` of NULLIF. */
export const EQUAL_IN_NULLIF =
  "nullif() gives null when its arguments are equal";
