import type { ColumnOrigin } from "../../describe/mod.ts";
import { declaredShape } from "./declared_type.ts";
import type { SqliteSession } from "./session.ts";

/** A column, and one that a foreign key pairs it with. */
export interface ColumnLink {
  from: string;
  to: ColumnOrigin;
}

/** A key spells its target in any case, or names no column and means the primary key. Its target need not exist. */
const LINKS = `
  select link."from", parent.name as "table", target.name as "column", own.type as held, target.type as wanted
  from pragma_foreign_key_list(?, ?) link, pragma_table_list(link."table") parent,
    pragma_table_xinfo(parent.name, parent.schema) target, pragma_table_xinfo(?, parent.schema) own
  where parent.schema = ? and own.name = link."from" and case when link."to" is null then target.pk = link.seq + 1
    else target.name = link."to" collate nocase end`;

/** Those between columns that hold the same kind of value. One with no type holds what it refers to. */
export function readLinks(
  name: string,
  database: string,
  session: SqliteSession,
): ColumnLink[] {
  return session
    .query<Record<"from" | "table" | "column" | "held" | "wanted", string>>(
      LINKS,
      name,
      database,
      name,
      database,
    )
    .filter(({ held, wanted }) =>
      held === "" || classesOf(held) === classesOf(wanted)
    )
    .map(({ from, table, column }) => (
      { from, to: { schema: "main", table, column } }
    ));
}

function classesOf(declared: string): string {
  const shape = declaredShape(declared);
  return (shape.kind === "union" ? shape.members : [shape])
    .map((it) => "name" in it && it.name.replace(/real|numeric/, "integer"))
    .join();
}
