import type { ValueType } from "./value_type.ts";

/** One statement to describe. Plain data: it crosses the worker boundary and keys the cache. */
export interface DescribeRequest {
  /** Placeholders are `$1`, `$2`, … for Postgres and `?1`, `?2`, … for SQLite; one may repeat. */
  sql: string;
  /** What the caller knows of each placeholder, in order. */
  parameters: ParameterHint[];
}

export interface ParameterHint {
  /** The kind of value passed. It settles the type only where the statement leaves it open. */
  kind?:
    | "string"
    | "integer"
    | "float"
    | "bigint"
    | "boolean"
    | "date"
    | "bytes"
    | "json";
  /** The value is an array of `kind`. */
  array?: boolean;
  /** Whether the value may be null. Left out, it is inferred from how the statement uses it. */
  nullable?: boolean;
}

/** What a statement takes and returns, or why it is invalid. Plain JSON data. */
export type Description = QueryDescription | QueryError;

export type RowCount = "one" | "at most one" | "many" | "none";

export interface QueryDescription {
  kind: "query";
  parameters: ParameterDescription[];
  /** Names may repeat. Empty exactly when `rowCount` is `none`. */
  columns: ColumnDescription[];
  rowCount: RowCount;
  /** Set when the server sent no analysed tree, so that every column is nullable. */
  imprecise?: true;
}

export interface ParameterDescription {
  /** `nullable` is the hint's, or else whether the statement's use of the parameter allows null. */
  type: ValueType;
  /** The NOT NULL column, as `table.column`, to which the value is written with nothing to replace a null. */
  notNullColumn?: string;
}

export interface ColumnDescription {
  name: string;
  type: ValueType;
  /** Where its expression starts in the SQL, in UTF-16 units. */
  position?: number;
}

export interface QueryError {
  kind: "error";
  message: string;
  hint?: string;
  /** Where the offending token starts in the SQL, in UTF-16 units. */
  position?: number;
  /** The engine died or timed out on this statement: the answer must not be cached. */
  transient?: true;
}

/** A table or view that the user's schema defines. */
export interface RelationDescription {
  schema: string;
  name: string;
  /** Whether its bare name finds it. */
  visible: boolean;
  columns: ColumnDescription[];
}
