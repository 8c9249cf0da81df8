/** A problem and its place. Lines and columns count from 1, in UTF-16 units, and the end is exclusive. */
export interface Finding {
  /** From the working folder, with forward slashes. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  rule: string;
  /** A rule that the config sets to `"warn"` gives warnings. */
  severity: "error" | "warning";
  /** `error` says that something could not be checked. So does `pluginError`, unless a plugin's `typeCheck` found a mismatch. */
  messageId: string;
  message: string;
}
