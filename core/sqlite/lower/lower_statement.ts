import type { Stmt } from "sqlite3-parser";
import { lowerSelect } from "./lower_select.ts";
import { lowerWrite } from "./lower_write.ts";
import type { LoweredQuery, Scope } from "./scope.ts";

/** Lowers a query or a write. Throws `UnresolvedName`, or another error for a form that it cannot read. */
export function lowerStatement(
  node: Stmt,
  scope: Scope,
): LoweredQuery | undefined {
  switch (node.type) {
    case "SelectStmt":
      return lowerSelect(node.body, scope);
    case "InsertStmt":
    case "UpdateStmt":
    case "DeleteStmt":
      return lowerWrite(node, scope);
    default:
      return undefined;
  }
}
