import type { SetupError } from "@safeql/core/internal/describe";
import type { Dialect } from "@safeql/core/internal/sql";
import type { Refusal } from "../gaps/find_gap.ts";
import type { Gap, Part } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";

/** A database to build a schema in: what `loadStatements` needs of each dialect. */
export interface SchemaTarget {
  dialect: Dialect;
  /** Statements that set up the session for the rest of their file, and so run again when it is resumed. */
  sessionStatement: RegExp;
  /** Runs a statement, or `sql` in its place. One that fails leaves no trace. */
  run(statement: SchemaStatement, sql?: string): Promise<Failure | undefined>;
  /** Commits what a file left open, and undoes its settings. */
  endFile(last: SchemaStatement): Promise<void>;
  /** Adds to `gaps` what the engine is now known to lack, and gives the one that a failure names outright. */
  findGap?(failure: Failure, sql: string, gaps: Gap[]): Gap | undefined;
  /** How to keep most of a statement that failed because of `gap`. */
  substitute?(failure: Failure, sql: string, gap: Gap): Substitute | undefined;
}

export interface Failure extends Refusal {
  /** `redundant`: what it makes is there. `data`: a row is refused. */
  kind?: "syntax" | "redundant" | "data";
  /** In the SQL that was run, in UTF-16 units. */
  offset?: number;
  /** The failure as it is reported, if nothing excuses it. */
  toError(): SetupError;
}

export interface Substitute {
  /** To run first. */
  before?: string;
  sql: string;
  /** What is lost by it. */
  leftOut: Part[];
}
