import type { ValueType } from "../describe/mod.ts";
import type { Expression } from "./expression.ts";

/** Names a source. No two sources of a statement that can be in scope together share one. */
export type SourceId = number;

/** Anything that yields rows. Columns are known by position; the dialect keeps their names. */
export type Query = Select | Values | SetOperation | Limit | Write | Invocation;

export interface Select {
  kind: "select";
  from?: Source;
  where?: Expression;
  /** Set for every aggregate query, with no keys if it has no GROUP BY. */
  grouping?: Grouping;
  having?: Expression;
  columns: Expression[];
  distinct?: boolean;
  distinctOn?: Expression[];
  /** It has FOR UPDATE or the like, and so may pass over a row, or give a later version of it. */
  locks?: boolean;
  /** A set-returning function makes any number of rows of each one. */
  expands?: boolean;
  /** ORDER BY, window clauses and the like, which matter only for the parameters in them. */
  others?: Expression[];
}

/**
 * Outside aggregates, a source's column reads one row of the group, and is null if the group is
 * empty, as SQLite's bare columns are.
 */
export interface Grouping {
  keys: Expression[];
  /** Grouping sets, as indexes into `keys`. The keys must then be read as columns of source `id`. */
  sets?: { id: SourceId; members: number[][] };
}

export interface Values {
  kind: "values";
  rows: Expression[][];
}

/** A column's shape is the union of those of the operands that can supply it. */
export interface SetOperation {
  kind: "union" | "intersect" | "except";
  left: Query;
  right: Query;
}

export interface Limit {
  kind: "limit";
  query: Query;
  /** The most rows let through: `Infinity` with no LIMIT, and left out if it is not a constant. */
  count?: number;
  /** There is an OFFSET that may not be zero. */
  skips: boolean;
  /** The LIMIT and OFFSET expressions, for the parameters in them. */
  others?: Expression[];
}

/** The rows of a function's body, given all its arguments in order. Each has one column, which may be a row. */
export interface Invocation {
  kind: "invocation";
  routine: Routine;
  args: Expression[];
}

/** A function whose body is a query. Shared by all its calls, some of which may be in the body. */
export interface Routine {
  /** Left out if it could not be lowered. It reads the arguments as source `id`, and nothing else outside it. */
  query?: Query;
  id: SourceId;
  /** What the function's signature says of its result. */
  declared: ValueType;
  isSet: boolean;
  strict: boolean;
  volatile: boolean;
}

/** INSERT, UPDATE, DELETE or MERGE. */
export interface Write {
  kind: "write";
  table: Table;
  /**
   * The stored row: as it was, in `from`, `where` and `actions`; as written (or deleted), in
   * `returning`. An INSERT's `from` does not hold it.
   */
  target: SourceId;
  /** What drives it: the rows to insert (none for DEFAULT VALUES), or the target with what it is joined to. */
  from?: Source;
  where?: Expression;
  /** One of these happens to each row. An upsert has an insert and an update. */
  actions: WriteAction[];
  /** The row that an upsert proposed. */
  excluded?: SourceId;
  /** OLD and NEW in `returning`. */
  old?: SourceId;
  new?: SourceId;
  /** Empty with no RETURNING. */
  returning: Expression[];
  /** A row may be left out: DO NOTHING, OR IGNORE, a conditional upsert, a trigger. */
  skips?: boolean;
  /** A trigger may change the row, so that only the table's constraints are known of it. */
  altered?: boolean;
  /** Writing one row may change another that has passed WHERE and awaits its turn. */
  ripples?: boolean;
  /** The name of a rule that runs other statements in its place, so that the row count is unknown. */
  rewritten?: string;
  others?: Expression[];
}

export interface WriteAction {
  kind: "insert" | "update" | "delete";
  /** True of the rows that it applies to. */
  condition?: Expression;
  /** `column` indexes the table's columns. Leave out those set to DEFAULT in an insert. */
  assignments: { column: number; value: Expression }[];
}

export type Source = TableSource | QuerySource | CteSource | Join;

export interface TableSource {
  kind: "table";
  id: SourceId;
  table: Table;
}

/** A subquery, a view or a function. It may read the sources to its left. */
export interface QuerySource {
  kind: "query";
  id: SourceId;
  query: Query;
  /** What the query calls it, for messages. */
  name?: string;
  /** Set for a view, whose columns then become origins. */
  view?: { schema: string; name: string; columns: string[] };
}

export interface CteSource {
  kind: "cte";
  id: SourceId;
  cte: Cte;
  /** For messages. */
  name?: string;
}

/** Shared by all its references. A recursive one is a `union` whose right side refers back to it. */
export interface Cte {
  query: Query;
  recursive: boolean;
}

/** A comma is an inner join. Lower USING to `on`, and its merged column to a side's or a COALESCE. */
export interface Join {
  kind: "join";
  type: "inner" | "left" | "right" | "full";
  left: Source;
  right: Source;
  on?: Expression;
}

export interface Table {
  name: string;
  columns: TableColumn[];
  /** Sets of columns in which no two rows have equal non-null values. */
  keys: number[][];
  /** The unique indexes that `keys` cannot express. */
  indexes?: UniqueIndex[];
  /** Only those that hold for every row whenever a statement starts. */
  foreignKeys?: ForeignKey[];
  /** What a foreign key knows it by. Left out unless a query sees every row that one may refer to. */
  identity?: number;
  /** Conditions that are false of no row, which they read as source `id`. They give literal unions too. */
  checks?: { id: SourceId; conditions: Expression[] };
}

/** No two rows that pass `where` have equal non-null `parts`. Both read the row as source `id`. */
export interface UniqueIndex {
  id: SourceId;
  parts: Expression[];
  where?: Expression;
}

export interface ForeignKey {
  /** The `identity` of the table that it refers to. */
  target: number;
  /** The index of each of its own columns, and the name of the target's. */
  pairs: { own: number; name: string }[];
}

export interface TableColumn {
  name: string;
  /** As read, with its origin. */
  type: ValueType;
  /** Why it may hold null, if there is more to say than that it has no NOT NULL. */
  nullReason?: string;
  /**
   * What writing a null does, if not what `type.nullable` implies: a rowid replaces it, and a trigger
   * might. In a primary key that SQLite lets hold it, it is stored but unwanted.
   */
  onNull?: "replaced" | "rejected" | "unwanted" | "unknown";
  /** It may change though no assignment names it, or not hold what was assigned: a generated column. */
  computed?: boolean;
}

/** What a dialect hands to inference. */
export interface Statement {
  query: Query;
  /** Queries that `query` may not refer to, such as data-modifying CTEs, for the parameters in them. */
  others?: Query[];
  /** The engine may compute a subquery's volatile column anew wherever it is read, as SQLite does. */
  reevaluatesVolatile?: boolean;
  /** The engine may run a subquery in FROM or IN again for each row that it meets, as Postgres does. */
  rescansSubqueries?: boolean;
}
