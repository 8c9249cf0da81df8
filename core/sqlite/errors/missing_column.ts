import type { InsertStmt } from "sqlite3-parser";
import type { QueryError } from "../../describe/mod.ts";
import { insertedColumns } from "../lower/write_target.ts";
import type { Catalog } from "../schema/catalog.ts";

/** An INSERT that leaves out a column which needs a value. SQLite would find out only on running it. */
export function missingColumn(
  node: InsertStmt,
  catalog: Catalog,
): QueryError | undefined {
  const { text, span } = node.tblName.objName;
  const table = catalog.relation(text);
  if (table?.kind !== "table") return undefined;
  const given = insertedColumns(node, table);
  const missing = table.columns.filter((column, index) =>
    !column.nullable && !column.hasDefault && !column.generated &&
    !column.rowid && !given.includes(index)
  );
  const names = missing.map(({ name }) => name);
  if (names.length === 0 || catalog.mayDropRow(table.name, "insert")) {
    return undefined;
  }
  return {
    kind: "error",
    message: missing[0].trusted
      ? `the primary key ${table.name}.${
        names[0]
      } would be null, though trustPrimaryKeys is set`
      : `NOT NULL constraint failed: ${table.name}.${names[0]}`,
    hint: `Give a value for ${names.map((name) => `"${name}"`).join(", ")}, ${
      names.length > 1 ? "which have" : "which has"
    } no default.`,
    position: span.offset,
  };
}
