/** The sizes past which input is refused. `docs/limits.md` states them. */
export const LIMITS = {
  /** Bytes in a source or query file. */
  fileBytes: 16 * 1024 * 1024,
  /** Lines, brackets, operators and separators in a source file that is parsed. Its tree takes up to 1 kB for each. */
  sourceMarks: 1_500_000,
  /** Bytes in a migration or schema file, which may carry data. */
  schemaFileBytes: 256 * 1024 * 1024,
  /** UTF-16 units in one query. */
  queryLength: 1_000_000,
  /** Brackets open at once in one query. */
  queryNesting: 200,
  /** Keys, elements and alternatives in one value's type, at every depth. Past it the type is widened. */
  typeParts: 5000,
  /** Combinations of a dynamic query that are all checked. */
  variants: 64,
  /** Time to apply all of a connection's migrations. */
  migrationSeconds: 120,
  /** Time for one step of them in the embedded engine. */
  migrationStepSeconds: 30,
  /** Time for an engine to answer one batch of queries. */
  describeSeconds: 30,
} as const;
