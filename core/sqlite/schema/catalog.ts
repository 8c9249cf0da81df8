import { type ColumnOrigin, withReferences } from "../../describe/mod.ts";
import { quoteIdentifier } from "../../sql/quote.ts";
import { UnreadableSql } from "../syntax/fallbacks.ts";
import { foldName, significantTokens } from "../syntax/names.ts";
import type { SqliteSession } from "./session.ts";
import { type ColumnLink, readLinks } from "./foreign_keys.ts";
import { readRelation } from "./read_relation.ts";
import type { Relation, Trigger } from "./relation.ts";

/** A session's tables and views, each read when it is first asked for. The schema must not change. */
export class Catalog {
  readonly #relations = new Map<string, Relation | undefined>();
  readonly #links = new Map<string, ColumnLink[]>();
  #hasAttached?: boolean;

  constructor(
    readonly session: SqliteSession,
    readonly trustsPrimaryKeys = false,
  ) {}

  /** The user's tables and views, without SQLite's own or those that back a virtual table. */
  names(): string[] {
    return this.session.query<{ name: string }>(
      `select name from sqlite_master
       where type in ('table', 'view') and name not like 'sqlite\\_%' escape '\\'
         and name not in (select name from pragma_table_list where type = 'shadow')
       order by name`,
    ).map(({ name }) => name);
  }

  relation(name: string): Relation | undefined {
    const key = foldName(name);
    if (!this.#relations.has(key)) {
      // A virtual table may name itself as its content table.
      this.#relations.set(key, undefined);
      try {
        this.#relations.set(key, readRelation(name, this));
      } catch (error) {
        this.#relations.delete(key);
        throw error;
      }
    }
    return this.#relations.get(key);
  }

  /** A table's column, with those that it refers to. A foreign key stays within its database. */
  origin(table: string, column: string): ColumnOrigin {
    const database = this.databaseOf(table);
    return withReferences({ schema: "main", table, column }, (own) => {
      const key = `${database}.${own.table}`;
      const links = this.#links.get(key) ??
        readLinks(own.table, database, this.session);
      this.#links.set(key, links);
      return links.filter(({ from }) => from === own.column).map(({ to }) =>
        to
      );
    });
  }

  /** The database that has a table: `main`, or one that the schema has attached. */
  databaseOf(name: string): string {
    this.#hasAttached ??=
      this.session.query("select 1 from pragma_database_list where seq > 1")
        .length > 0;
    if (!this.#hasAttached) return "main";
    const found = this.session.query<{ schema: string }>(
      "select schema from pragma_table_list(?) where name not like 'sqlite\\_%' escape '\\'",
      name,
    );
    // Relations are known here by name alone.
    if (found.length > 1) {
      throw new UnreadableSql(`several databases have a table "${name}"`);
    }
    return found[0]?.schema ?? "main";
  }

  triggers(table: string): Trigger[] {
    return this.session.query<{ sql: string }>(
      `select sql from ${quoteIdentifier(this.databaseOf(table))}.sqlite_master
       where type = 'trigger' and tbl_name = ? collate nocase`,
      table,
    ).map(({ sql }) => readTrigger(sql));
  }

  /** Whether a trigger may abandon the row before the table's constraints see it. */
  mayDropRow(table: string, event: Trigger["event"]): boolean {
    return this.triggers(table).some((trigger) =>
      trigger.event === event && trigger.before && trigger.ignores
    );
  }
}

function readTrigger(sql: string): Trigger {
  const words = significantTokens(sql).map(({ text }) => foldName(text));
  const at = words.findIndex((word) => /^(insert|update|delete)$/.test(word));
  return {
    event: words[at] as Trigger["event"],
    before: words[at - 1] !== "after",
    ignores: words.some((word, n) =>
      word === "raise" && words[n + 2] === "ignore"
    ),
  };
}
