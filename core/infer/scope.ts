import type { ParameterHint, ValueType } from "../describe/mod.ts";
import type {
  Cte,
  Expression,
  Query,
  Routine,
  SourceId,
} from "../relational/mod.ts";
import { and, type Formula } from "./formula.ts";
import type { NullCause } from "./null_reason.ts";
import type { Symbols } from "./symbols.ts";
import type { Value } from "./value.ts";

/** What is known of a query's result, told through one row that stands for any of them. */
export interface Relation {
  columns: Value[];
  /** True of every row. */
  facts: Formula;
  /** There is at least one row. */
  inhabited: boolean;
  /** At most one row has any given non-null values in these columns. With none, there is at most one row. */
  isUnique(columns: number[], known?: Known): boolean;
  /** A condition on what is outside it, under which it surely has a row with these values. */
  hasRow?(matches: Match[]): Formula;
}

/** What narrows the rows of which uniqueness is asked. */
export interface Known {
  /** True of each of them. */
  facts: Formula;
  /** The terms that have one non-null value on all of them. */
  terms: number[];
  /** They are the rows of any number of runs of the query. */
  repeated?: boolean;
}

/** That a column equals a value from outside its relation. */
export interface Match {
  column: number;
  value: Value;
}

/** A foreign key of a row that has been read: each of its values, and the name of the target's column. */
export interface Reference {
  target: number;
  key: { value: Value; name: string }[];
}

/** Rows of which only the types are kept. */
export interface Summary {
  types: ValueType[];
  /** The relations that the rows come from, for the causes of their nulls. */
  from: Pick<Relation, "columns" | "facts">[];
}

/** The current row of a source. */
export interface Binding {
  term: number;
  columns: Value[];
  /** False where an outer join supplies nulls in its place. */
  present: Formula;
  /** Why it may not be. */
  absence?: NullCause[];
  /** Two readings of one column may differ. */
  unstable?: boolean;
  /** For the keys of grouping sets, that the current set has each. */
  grouped?: Formula[];
}

export type Bindings = ReadonlyMap<SourceId, Binding>;

/** The group that an aggregate query's current row sums up. */
export interface Group {
  term: number;
  /** The scope of one of its rows. */
  input: Scope;
  inhabited: Formula;
  /** For each condition asked about so far, that some row of the group meets it. */
  witnesses: { condition: Formula; exists: Formula }[];
}

/** The state of one statement's inference. */
export interface Run {
  symbols: Symbols;
  /** By index. `nullable` is settled, and `untyped` is set where no hint speaks of the caller's own type. */
  parameters: ParameterHint[];
  /** As they were given. */
  hints: ParameterHint[];
  reevaluatesVolatile: boolean;
  rescansSubqueries: boolean;
  /** The tables that are read now are seen as they were when the statement started. */
  readsSnapshot: boolean;
  /** The foreign keys of the rows that were read so. */
  references: Reference[];
  /** The functions whose bodies are being inferred, and how many have been. */
  routines: Set<Routine>;
  invocations: number;
  /** Counts volatile calls, so that a caller can tell whether it met one. */
  volatileCalls: number;
  /** How many views and CTEs have been expanded in place. */
  expansions: number;
  /** The column types of those that no longer are, and of the recursive CTEs being worked out. */
  summaries: Map<Cte | Query, Summary>;
  /** For each term, the constants that it has been compared with, and when it equals them. */
  equalities: Map<number, Map<string | number, Formula>>;
}

/** Where an expression is evaluated. */
export interface Scope {
  run: Run;
  bindings: Bindings;
  parent?: Scope;
  /** True whenever evaluation gets here. */
  facts: Formula;
  group?: Group;
  evaluated: Map<Expression, Value>;
}

/** A scope inside `parent` that sees more sources and knows more. */
export function innerScope(
  parent: Scope,
  bindings: Bindings,
  facts: Formula,
  group?: Group,
): Scope {
  return {
    run: parent.run,
    bindings,
    parent,
    facts: and(parent.facts, facts),
    group,
    evaluated: new Map(),
  };
}

export function bindingOf(source: SourceId, scope: Scope): Binding {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const binding = at.bindings.get(source);
    if (binding) return binding;
  }
  throw new Error(`Source ${source} is not in scope.`);
}
