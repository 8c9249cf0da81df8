import process from "node:process";
import { type Diagnostic, shownPath } from "@safeql/project/internal";

/** A GitHub Actions workflow command for each finding, which GitHub shows on the pull request. */
export function github(diagnostics: Diagnostic[], cwd: string): string {
  // GitHub looks for the file from the repository's root, wherever the step runs.
  const workspace = process.env.GITHUB_WORKSPACE;
  const root = workspace && !shownPath(cwd, workspace).startsWith("..")
    ? workspace
    : cwd;
  return diagnostics.map(
    ({ file, line, column, endLine, endColumn, rule, message }) => {
      const properties = {
        file: shownPath(file, root),
        line,
        endLine,
        col: column,
        endColumn,
        title: `safeql/${rule}`,
      };
      const list = Object.entries(properties).map(([key, value]) =>
        `${key}=${escape(`${value}`, /[%\r\n:,]/g)}`
      );
      return `::error ${list.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
    },
  ).join("");
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
