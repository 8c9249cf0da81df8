import { type Diagnostic, shownPath } from "./diagnostic.ts";

/** One array of findings. Its keys are public. */
export function json(diagnostics: Diagnostic[], cwd: string): string {
  const findings = diagnostics.map((
    { file, line, column, endLine, endColumn, rule, messageId, message },
  ) => (
    {
      file: shownPath(file, cwd),
      line,
      column,
      endLine,
      endColumn,
      rule,
      messageId,
      message,
    }
  ));
  return `${JSON.stringify(findings, null, 2)}\n`;
}
