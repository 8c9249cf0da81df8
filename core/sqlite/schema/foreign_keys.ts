import type { ColumnOrigin } from "../../describe/mod.ts";
import type { SqliteSession } from "./session.ts";

/** A column, and one that a foreign key pairs it with. */
export interface ColumnLink {
  from: string;
  to: ColumnOrigin;
}

/** A key spells its target in any case, or names no column and means the primary key. Its target need not exist. */
const LINKS = `
  select link."from", parent.name as "table", target.name as "column"
  from pragma_foreign_key_list(?, ?) link, pragma_table_list(link."table") parent,
    pragma_table_xinfo(parent.name, parent.schema) target
  where parent.schema = ? and case when link."to" is null then target.pk = link.seq + 1
    else target.name = link."to" collate nocase end`;

export function readLinks(
  name: string,
  database: string,
  session: SqliteSession,
): ColumnLink[] {
  return session
    .query<Record<"from" | "table" | "column", string>>(
      LINKS,
      name,
      database,
      database,
    )
    .map(({ from, table, column }) => (
      { from, to: { schema: "main", table, column } }
    ));
}
