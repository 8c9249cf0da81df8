import type { QueryError } from "./query_error.ts";
import type { Shape, ValueType } from "./value_type.ts";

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
  /** The value is an array whose elements may be null. */
  nullElements?: true;
  /** It is `nullable` only because nothing is known of its type. */
  untyped?: true;
  /**
   * It is a member of an IN list, or a cell of a VALUES row, of which there may be any number at run
   * time, even none. The statement is asked with two.
   */
  repeated?: true;
  /**
   * The OID of the type that a Postgres driver declares for the value: zero if it declares none.
   * The statement is then prepared with exactly that, and `kind` only helps to word an error.
   */
  declared?: number;
  /** The OID that it declares for a number of another size. The statement is described with that, where it takes it. */
  resized?: number;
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
  /** Why the types are looser, or the checks fewer, than they should be: a short cause for each time. */
  fallbacks?: string[];
}

export interface ParameterDescription {
  /** `nullable` is the hint's, or else whether the statement's use of the parameter allows null. */
  type: ValueType;
  /** What a generated function takes, where that is less than an inline query may pass: a CHECK's list. */
  listedType?: ValueType;
  /** The type that the driver is asked for, where a cast makes it the base of the column's domain. */
  sentAs?: Shape;
  /** The NOT NULL column, as `table.column`, to which the value is written with nothing to replace a null. */
  notNullColumn?: string;
  /** The same for each element of an array. */
  notNullElementsColumn?: string;
  /**
   * The value is sent untyped and read as something that it is not, and a cast to its own type would
   * be valid. As a `result` it is only passed on, as text; as an `operand` it changes what is computed.
   */
  open?: "result" | "operand";
}

export interface ColumnDescription {
  name: string;
  type: ValueType;
  /** Where its expression starts in the SQL, in UTF-16 units. */
  position?: number;
  /** Why a nullable result column may be null, as a clause that reads after "because". */
  nullReason?: string;
  /** The index of the first earlier column that has its name and its value. */
  sameAs?: number;
}

/** The `nullReason` of each column of a statement that got a fallback's types. */
export const UNANALYSED = "SafeQL could not analyse the query";

/** A table or view that the user's schema defines. */
export interface RelationDescription {
  schema: string;
  name: string;
  /** Whether its bare name finds it. */
  visible: boolean;
  columns: ColumnDescription[];
  /** As for a query. */
  fallbacks?: string[];
}
