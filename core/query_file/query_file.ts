import type {
  ColumnDescription,
  DescribeRequest,
  RowCount,
  ValueType,
} from "../describe/mod.ts";
import type { Span } from "../text/edits.ts";

/** A `.sql` file of queries, as far as its text tells. Spans are in that text. */
export interface QueryFile {
  queries: NamedQuery[];
  /** The faults that need no database to find. A query that has one is not in `queries`. */
  problems: QueryProblem[];
}

export interface QueryProblem extends Span {
  message: string;
}

/** What becomes one function: a statement, or a script of DDL. The span takes in a closing semicolon. */
export interface NamedQuery extends Span {
  /** A JavaScript identifier that is not a reserved word. */
  name: string;
  /** Where a fault in the name is shown. */
  nameAt: Span;
  /** The lines of the leading comments, without their markers. */
  doc: string[];
  /** The SQL, cut at each use of a parameter. */
  parts: (string | ParameterUse)[];
  parameters: Parameter[];
  /** One for each statement. */
  checks: StatementCheck[];
}

export interface Parameter {
  /** `["post", "slug"]` for `:post.slug`. */
  path: string[];
  /** Marked with `?`, or tested with IS NULL. */
  nullable: boolean;
  tested: boolean;
  /**
   * A `list` takes a placeholder for each element, and `rows` one for each column of each row.
   * Postgres takes a list as one array, so there it is a `value`.
   */
  form: "value" | "list" | "rows";
  /** For `rows`, the columns that the INSERT lists. */
  columns: string[];
  /** The index of its first placeholder in the request. Absent if it is only ever tested for null. */
  slot?: number;
}

/** A stretch of the file that is replaced by placeholders. */
export interface ParameterUse extends Span {
  parameter: Parameter;
  /**
   * `any` and `all` stand for the whole of Postgres's `in (:ids)` and `not in (:ids)`, and `rows` for
   * `values :rows`. A `null test` is sent apart from the value, since Postgres cannot type `$1 is null`.
   */
  role: "value" | "null test" | "any" | "all" | "list" | "rows";
}

export interface StatementCheck extends Span {
  request: DescribeRequest;
  /** Where each use's replacement lies in the request's SQL. */
  replaced: (Span & { use: ParameterUse })[];
  /** DDL is written for a schema other than the finished one, so only its syntax can be checked. */
  syntaxOnly: boolean;
}

/** A valid query, with what the database said of it. */
export interface DescribedQuery extends NamedQuery {
  /** By `Parameter.slot`. */
  slotTypes: ValueType[];
  columns: ColumnDescription[];
  rowCount: RowCount;
}
