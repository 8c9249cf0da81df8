import type { ColumnOrigin } from "../../describe/mod.ts";

/** What we read of the catalog. Fields that hold a `pg_node_tree` are its text. */

export interface TypeEntry {
  oid: number;
  schema: string;
  name: string;
  /** `pg_type.typtype`: `d` is a domain, `e` an enum and `c` a composite. */
  kind: string;
  /** A domain's base type, or zero. */
  base: number;
  /** An array's element type, or zero. */
  element: number;
  notNull: boolean;
  hasDefault: boolean;
  /** It has a cast to `json` that the JSON functions use in place of its text. */
  castsToJson: boolean;
  /** The extension that it belongs to. */
  extension: string | null;
  /** It is a domain whose default or check mentions infinity. */
  mayBeInfinite: boolean;
  labels: { oid: number; label: string }[];
  attributes: Attribute[];
  checks: string[];
}

/** A column that has not been dropped. */
export interface Attribute {
  number: number;
  name: string;
  type: number;
  /** The length or precision of a composite type's column, or -1. */
  modifier?: number;
}

export interface RelationEntry {
  oid: number;
  schema: string;
  name: string;
  /** `pg_class.relkind`: `v` is a view, `m` a materialized one, `p` partitioned and `f` foreign. */
  kind: string;
  columns: ColumnEntry[];
  /** Those that hold at all times. */
  uniqueIndexes: IndexEntry[];
  /** Those that are validated, checked at the end of each statement, and by plain equality. */
  foreignKeys: ForeignKeyEntry[];
  /** Row-level security may hide some of its rows. */
  hidesRows: boolean;
  /** The pairs of columns of its foreign keys, and of those that their targets are in, and so on. */
  links: { from: ColumnOrigin; to: ColumnOrigin }[];
  /** Only the validated ones. */
  checks: { tree: string; inherited: boolean }[];
  /** Row triggers that fire before or instead of a write, here or on a partition or child. */
  triggers: TriggerEntry[];
  /** Its INSTEAD rules. `event` is `pg_rewrite.ev_type`. */
  rules: { name: string; event: string }[];
  definition: string | null;
  /** Other tables inherit from it, or are its partitions. */
  hasHeirs: boolean;
  hasForeignHeirs: boolean;
}

export interface ColumnEntry extends Attribute {
  /** New rows must have a value. */
  required: boolean;
  /** Every row has one: the constraint is validated. */
  notNull: boolean;
  notNullInHeirs: boolean;
  /** By a default, an identity or a generation expression. */
  filled: boolean;
  generated: boolean;
  /** It is a date or an interval, and a default, check or index on it mentions infinity. */
  mayBeInfinite: boolean;
  /** The default or generation expression of a nullable column. */
  expression: string | null;
}

export interface IndexEntry {
  /** The numbers of its key's columns, with zero for each of `expressions`. */
  columns: number[];
  /** The type that each one's operator class takes. */
  comparedAs: number[];
  expressions: string | null;
  predicate: string | null;
}

export interface ForeignKeyEntry {
  columns: number[];
  target: number;
  targetColumns: string[];
  /** A change to the target's row changes or deletes this table's. */
  cascades: boolean;
}

export interface TriggerEntry {
  /** `pg_trigger.tgtype`. */
  events: number;
  function: string;
  language: string;
  source: string;
  arguments: string;
}

export interface FunctionEntry {
  oid: number;
  name: string;
  builtIn: boolean;
  /** The extension that it belongs to. */
  extension: string | null;
  strict: boolean;
  /** `pg_proc.provolatile`: immutable, stable or volatile. */
  volatility: "i" | "s" | "v";
  /** The names of the declared argument types. */
  argumentTypes: string[];
  outputs: Attribute[];
  /** Set for the user's own functions in SQL. An extension's may change with its version. */
  body: SqlBody | null;
}

export interface SqlBody {
  /** Postgres keeps `RETURN …` and `BEGIN ATOMIC` as a tree, and any other body as its source. */
  tree: string | null;
  source: string;
  inputs: { name: string; type: number }[];
  /** Those of the last inputs. */
  defaults: string | null;
  result: number;
  isSet: boolean;
  isPolymorphic: boolean;
  /** It is SECURITY DEFINER. */
  definer: boolean;
  /** Its SET clauses, as `name=value`. */
  settings: string[];
  /** The schemas that the session searches. */
  sessionPath: string[];
}

export interface OperatorEntry {
  oid: number;
  name: string;
  builtIn: boolean;
  function: number;
  /** It, or its negator, belongs to a B-tree family, and so to a total order. */
  ordering: boolean;
}

export interface CollationEntry {
  oid: number;
  deterministic: boolean;
}

export interface Entries {
  relations: RelationEntry;
  operators: OperatorEntry;
  functions: FunctionEntry;
  types: TypeEntry;
  collations: CollationEntry;
}
