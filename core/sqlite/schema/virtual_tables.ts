import {
  findByName,
  foldName,
  significantTokens,
  unquote,
} from "../syntax/names.ts";
import { INTEGER, REAL, TEXT } from "../values/storage_classes.ts";
import type { Catalog } from "./catalog.ts";
import type { Relation } from "./relation.ts";

/** Adds what is known of the modules that ship with SQLite. Their columns have no declared types. */
export function refineVirtualTable(table: Relation, catalog: Catalog): void {
  const { module, args } = readModule(table.sql);
  if (/^fts[345]$/.test(module)) refineFullText(table, args, catalog);
  else if (/^rtree/.test(module)) refineRTree(table);
}

/** The module of a CREATE VIRTUAL TABLE, and the folded words of each of its arguments. */
export function readModule(sql: string): { module: string; args: string[][] } {
  const tokens = significantTokens(sql).map(({ text }) => foldName(text));
  const using = tokens.indexOf("using");
  const args: string[][] = [[]];
  for (const text of tokens.slice(using + 3, -1)) {
    if (text === ",") args.push([]);
    else args.at(-1)!.push(unquote(text));
  }
  return { module: unquote(tokens[using + 1] ?? ""), args };
}

function refineFullText(
  table: Relation,
  args: string[][],
  catalog: Catalog,
): void {
  const option = (name: string): string[] =>
    args.filter(([key, sign]) => key === name && sign === "=").map((
      [, , value],
    ) => value);
  const [contentName] = option("content");
  const content = contentName ? catalog.relation(contentName) : undefined;
  table.keys.push([table.columns.length - 1]);

  for (const [index, column] of table.columns.entries()) {
    const name = foldName(column.name);
    if (column.rowid) continue;
    if (!column.hidden) {
      // Values come back as they went in, and a column that is not searched is often a number.
      const searched = !option("notindexed").includes(name) &&
        !args.some(([key, flag]) => key === name && flag === "unindexed");
      const shown = content && findByName(content.columns, name);
      if (shown) {
        column.content = {
          relation: content,
          index: content.columns.indexOf(shown),
        };
      }
      column.shape = shown?.shape ?? (searched ? TEXT : column.shape);
      if (!shown && !searched) {
        const key = `${table.name}.${column.name}`;
        column.nullReason =
          `${key} is not indexed, and holds whatever is written to it. Give it a type in overrides.columns, as in "${key}": "string"`;
      }
    } else if (name === "rank") {
      Object.assign(column, {
        shape: REAL,
        rank: true,
        nullReason: "rank is null in a query with no MATCH",
      });
    } else if (name === "docid") {
      Object.assign(column, { shape: INTEGER, nullable: false });
      table.keys.push([index]);
    }
  }
}

/** An R*Tree has an id, then coordinates, then auxiliary columns with no type. */
function refineRTree(table: Relation): void {
  table.keys.push([0], [table.columns.length - 1]);
  for (const column of table.columns) {
    if (column.affinity === "blob") continue;
    // A null id is replaced by a new one, and a null coordinate by zero.
    Object.assign(column, { nullable: false, hasDefault: true });
    column.replacesNull = true;
  }
}
