import type { Edit } from "@safeql/core/internal/text";
import type { Diagnostic } from "./diagnostic.ts";

/** What the rules say of one file. Plain data, which the cache stores. */
export interface FileReport {
  file: string;
  /** Of the bytes that were checked. */
  digest: string;
  diagnostics: Diagnostic[];
  fixes: Edit[];
  /** How many queries were checked. */
  checked: number;
  skipped: QueryNote[];
  /** Where a query got looser types, or fewer checks, than it should have. */
  fallbacks: QueryNote[];
  /** Some query's values were checked with no `driver` to say how they are sent. */
  lacksDriver?: true;
}

export interface QueryNote {
  line: number;
  column: number;
  reason: string;
}

/** A report, with what else must stay the same for it to hold. */
export interface CheckedFile {
  report: FileReport;
  /** Lists of other files. Absent if the report must not be used again. */
  dependencies?: string[][];
}
