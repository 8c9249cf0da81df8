import { type Diagnostic, shownPath } from "@safeql/project/internal";

/** A problem and its place. Lines and columns count from 1, in UTF-16 units, and the end is exclusive. */
export interface Finding {
  /** From the working folder, with forward slashes. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  rule: string;
  /** `error` and `pluginError` say that something could not be checked. */
  messageId: string;
  message: string;
}

/** The public form of diagnostics. */
export function findingsOf(diagnostics: Diagnostic[], cwd: string): Finding[] {
  return diagnostics.map(({ fixable: _, ...it }) => ({
    ...it,
    file: shownPath(it.file, cwd),
  }));
}

export function json(diagnostics: Diagnostic[], cwd: string): string {
  return `${JSON.stringify(findingsOf(diagnostics, cwd), null, 2)}\n`;
}
