import { type ParseDiagnostic, type Stmt, withOptions } from "sqlite3-parser";
import { UnreadableSql } from "./fallbacks.ts";

const parser = withOptions({ digitSeparator: "_" });

/** The syntax tree of one statement, or the parser's first objection. Offsets are in UTF-16 units. */
export function parseStatement(
  sql: string,
): { tree?: Stmt; problem?: ParseDiagnostic; crash?: string } {
  try {
    const result = parser.parse(sql);
    return result.status === "ok"
      ? { tree: result.root.cmds[0] }
      : { problem: result.errors[0] };
  } catch (error) {
    // SQLite is the judge of validity. Whoever needs the tree reports why there is none.
    return { crash: String(error) };
  }
}

/** The syntax tree of a statement that SQLite took. */
export function requireTree(sql: string): Stmt {
  const { tree, problem, crash } = parseStatement(sql);
  if (tree) return tree;
  throw new UnreadableSql(`its parser says: ${problem?.message ?? crash}`);
}
