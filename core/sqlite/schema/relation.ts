import type { Expr } from "sqlite3-parser";
import type { Shape } from "../../describe/mod.ts";
import type { Affinity } from "./declared_type.ts";

/** A table, view or table-valued function, as the schema declares it. */
export interface Relation {
  kind: "table" | "view" | "virtual";
  name: string;
  /** The statement that made it. Empty for those built into SQLite. */
  sql: string;
  /** A rowid that has no alias is the last, and hidden. */
  columns: RelationColumn[];
  /** Indexes into `columns` of each unique key. */
  keys: number[][];
  /** The unique indexes that promise more than `keys` says. */
  indexes?: RelationIndex[];
  checks: Expr[];
  /** One of its constraints says ON CONFLICT IGNORE. */
  ignoresConflicts: boolean;
  /** Our parser cannot read `sql`, so only what the PRAGMAs tell is known. */
  unreadable?: boolean;
}

export interface RelationIndex {
  /** The statement that made it. Null for a constraint's. */
  sql: string | null;
  /** `column` is negative for an expression, and `collation` is folded. */
  parts: { column: number; collation: string }[];
}

export interface RelationColumn {
  name: string;
  shape: Shape;
  nullable: boolean;
  /** Why it may hold null, if there is more to say than that it has no NOT NULL. */
  nullReason?: string;
  /** It is part of the primary key. */
  primary?: boolean;
  /** Only `trustPrimaryKeys` makes it not nullable, so SQLite would store a null as it is. */
  trusted?: boolean;
  affinity: Affinity;
  /** Folded. */
  collation: string;
  /** `*` leaves it out. */
  hidden?: boolean;
  rowid?: boolean;
  /** It has a default other than NULL, which is `default` if that could be read. */
  hasDefault?: boolean;
  default?: Expr;
  /** NOT NULL ON CONFLICT REPLACE. */
  replacesNull?: boolean;
  /** It is generated, from `formula` if that could be read. */
  generated?: boolean;
  formula?: Expr;
  /** For a full-text table's column, the column of its content table that it shows. */
  content?: { relation: Relation; index: number };
  /** FTS5's `rank`, which is null unless the query has a MATCH. */
  rank?: boolean;
  /** Its values are computed as they are read, and may have the JSON subtype. */
  json?: boolean;
}

export interface Trigger {
  event: "insert" | "update" | "delete";
  before: boolean;
  /** It may RAISE(IGNORE), which abandons the row. */
  ignores: boolean;
}

export const ROWID_NAMES = ["rowid", "oid", "_rowid_"];
