/** What the Postgres describer needs of a connection. The embedded engine and servers both fill it. */
export interface PostgresSession {
  /** The server's major version. */
  readonly version: number;
  /**
   * Sends Parse and Describe for each statement, and never Execute. The session has
   * `debug_print_parse` on for these, and one statement's failure does not affect the next.
   */
  prepare(
    statements: PostgresStatement[],
  ): Promise<(PreparedStatement | PostgresFailure)[]>;
  /** Runs one of our own catalog queries. Values are in text format. */
  query(sql: string): Promise<(string | null)[][]>;
  /** As `query`, in a read-only transaction, for one that Postgres may refuse: a look-up, or an EXPLAIN. */
  attempt(sql: string): Promise<(string | null)[][] | PostgresFailure>;
}

/** A comment that marks a function's body as a stand-in's, which says nothing of what the real function returns. */
export const STAND_IN_BODY = "/* stand-in */";

export interface PostgresStatement {
  sql: string;
  /** Zero, or a short list, leaves the type to Postgres. */
  parameterOids: number[];
}

export interface PreparedStatement {
  kind: "prepared";
  parameterOids: number[];
  columns: {
    name: string;
    typeOid: number;
    tableOid: number;
    attributeNumber: number;
  }[];
  /** The detail of the `parse tree:` notice, if the server sent one. */
  tree?: string;
}

export interface PostgresFailure {
  kind: "failed";
  /** SQLSTATE. */
  code: string;
  message: string;
  hint?: string;
  detail?: string;
  /** As Postgres counts: 1-based, in code points. */
  position?: number;
  /** The engine died, or a lock or time limit was hit, so the same statement may pass later. */
  transient?: true;
}
