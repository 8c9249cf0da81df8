import type { Target } from "@safeql/core/internal/config";
import type { Diagnostic } from "./diagnostic.ts";

/** What the rules say of one file. Plain data, which the cache stores. */
export interface FileReport {
  file: string;
  /** Of the bytes that were checked. */
  digest: string;
  diagnostics: Diagnostic[];
  /** How many queries were checked. */
  checked: number;
  skipped: QueryNote[];
  /** The literals that read as statements, and that no query of this file accounts for. */
  unclaimed: UnclaimedNote[];
  /** Those of other files that its queries do, as `path:offset`. */
  uses: string[];
  /** The annotations that could be written, where none is required. */
  suggestions: QueryNote[];
  /** Where a query got looser types, or fewer checks, than it should have. */
  fallbacks: QueryNote[];
  /** Some query's values were checked with no `driver` to say how they are sent. */
  lacksDriver?: true;
}

export interface QueryNote {
  line: number;
  column: number;
  reason: string;
  /** Of a skipped query: the part that is known was checked. */
  isPartial?: true;
}

export interface UnclaimedNote extends QueryNote {
  offset: number;
  /** What would claim it. */
  target?: Target;
}

/** A report, with what else must stay the same for it to hold. */
export interface CheckedFile {
  report: FileReport;
  /** Lists of other files. Absent if the report must not be used again. */
  dependencies?: string[][];
}
