/** Why a statement is invalid. */
export interface QueryError {
  kind: "error";
  message: string;
  hint?: string;
  /** Where the offending token starts in the SQL, in UTF-16 units. */
  position?: number;
  /** Casts of untyped parameters, by their index, that together make the statement valid. */
  casts?: { index: number; type: string }[];
  /** The statement may be right: why what it needs was left out of the schema. It counts as unchecked. */
  unchecked?: string;
  /** The engine died or timed out on this statement: the answer must not be cached. */
  transient?: true;
}
