import { type Diagnostic, shownPath } from "@safeql/project/internal";
import { repositoryRoot } from "./repository_root.ts";

/** A GitHub Actions workflow command for each finding, which GitHub shows on the pull request. */
export function github(diagnostics: Diagnostic[], cwd: string): string {
  const root = repositoryRoot(cwd);
  return diagnostics.map(
    ({ file, line, column, endLine, endColumn, rule, severity, message }) => {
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
      return `::${severity} ${list.join(",")}::${
        escape(message, /[%\r\n]/g)
      }\n`;
    },
  ).join("");
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
