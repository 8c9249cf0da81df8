import { type ParseDiagnostic, type Stmt, withOptions } from "sqlite3-parser";

const parser = withOptions({ digitSeparator: "_" });

/** The syntax tree of one statement, or the parser's first objection. Offsets are in UTF-16 units. */
export function parseStatement(
  sql: string,
): { tree?: Stmt; problem?: ParseDiagnostic } {
  try {
    const result = parser.parse(sql);
    return result.status === "ok"
      ? { tree: result.root.cmds[0] }
      : { problem: result.errors[0] };
  } catch {
    // SQLite is the judge of validity; without a tree, types are merely wide.
    return {};
  }
}
