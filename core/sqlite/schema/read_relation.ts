import type { ColumnDefinition, Expr, TableConstraint } from "sqlite3-parser";
import { quoteIdentifier } from "../../sql/quote.ts";
import { findByName, foldName } from "../syntax/names.ts";
import { parseStatement } from "../syntax/parse_statement.ts";
import { INTEGER } from "../values/storage_classes.ts";
import { refineBuiltIn } from "./built_in_tables.ts";
import type { Catalog } from "./catalog.ts";
import { affinityOf, declaredShape } from "./declared_type.ts";
import type { Relation, RelationColumn } from "./relation.ts";
import type { SqliteSession } from "./session.ts";
import { refineVirtualTable } from "./virtual_tables.ts";

interface ColumnRow {
  name: string;
  type: string;
  notnull: number;
  dflt_value: string | null;
  pk: number;
  /** 1 for a virtual table's hidden column; 2 and 3 for virtual and stored generated ones. */
  hidden: number;
}

interface IndexColumnRow {
  index: string;
  origin: string;
  partial: number;
  sql: string | null;
  /** Negative for an expression. */
  cid: number;
  coll: string;
}

/** Reads a relation from SQLite's PRAGMAs and, for what they do not tell, from its definition. */
export function readRelation(
  name: string,
  catalog: Catalog,
): Relation | undefined {
  const { session } = catalog;
  const rows = readColumns(name, session);
  if (rows.length === 0) return undefined;
  const database = catalog.databaseOf(name);
  const [entry] = session.query<{ name: string; type: string; sql: string }>(
    `select name, type, sql from ${quoteIdentifier(database)}.sqlite_master
     where type in ('table', 'view') and name = ? collate nocase`,
    name,
  );
  const stored = entry && !/^create\s+virtual\b/i.test(entry.sql);
  const relation: Relation = {
    kind: !stored ? "virtual" : entry.type === "view" ? "view" : "table",
    name: entry?.name ?? foldName(name),
    sql: entry?.sql ?? "",
    columns: rows.map(toColumn),
    keys: [],
    checks: [],
    ignoresConflicts: false,
  };
  if (relation.kind === "table") {
    readDefinition(relation);
    for (const column of catalog.trustsPrimaryKeys ? relation.columns : []) {
      if (column.primary && column.nullable) {
        Object.assign(column, { nullable: false, trusted: true });
      }
    }
    readKeys(relation, rows, database, session);
  } else if (relation.kind === "virtual") {
    relation.columns.push(hiddenRowid());
    if (entry) refineVirtualTable(relation, catalog);
    else refineBuiltIn(relation);
  }
  return relation;
}

function readColumns(name: string, session: SqliteSession): ColumnRow[] {
  try {
    return session.query("select * from pragma_table_xinfo(?)", name);
  } catch (error) {
    // SQLite lets a view outlive the tables that it reads.
    const { kind } = session.prepare(`select * from ${quoteIdentifier(name)}`);
    if (kind === "failed") return [];
    throw error;
  }
}

function toColumn(row: ColumnRow): RelationColumn {
  const defaultText = row.dflt_value ?? "null";
  return {
    name: row.name,
    shape: declaredShape(row.type),
    // SQLite reports the primary key of a STRICT or WITHOUT ROWID table as NOT NULL. Any other may be null.
    nullable: !row.notnull,
    primary: row.pk > 0,
    affinity: affinityOf(row.type),
    collation: "binary",
    hidden: row.hidden === 1,
    generated: row.hidden > 1,
    json: row.hidden === 2,
    hasDefault: foldName(defaultText) !== "null",
  };
}

function hiddenRowid(): RelationColumn {
  return {
    name: "rowid",
    shape: INTEGER,
    nullable: false,
    affinity: "integer",
    collation: "binary",
    hidden: true,
    rowid: true,
  };
}

function readDefinition(table: Relation): void {
  const { tree } = parseStatement(table.sql);
  if (tree?.type !== "CreateTableStmt" || !("columns" in tree.body)) {
    table.unreadable = true;
    table.ignoresConflicts = true;
    for (const column of table.columns) column.collation = "unknown";
    return;
  }
  const strict = (tree.body.flags & 0x10000) !== 0;
  for (const definition of tree.body.columns) {
    const column = findByName(table.columns, definition.colName.text)!;
    if (strict && column.affinity === "numeric") column.affinity = "blob";
    readColumnConstraints(column, definition, table);
  }
  for (const { constraint } of tree.body.constraints ?? []) {
    readTableConstraint(constraint, table);
  }
}

function readColumnConstraints(
  column: RelationColumn,
  { constraints }: ColumnDefinition,
  table: Relation,
): void {
  for (const { constraint } of constraints) {
    if ("conflictClause" in constraint) {
      table.ignoresConflicts ||= constraint.conflictClause === "Ignore";
    }
    switch (constraint.type) {
      case "CheckColumnConstraint":
        table.checks.push(constraint.expr);
        break;
      case "CollateColumnConstraint":
        column.collation = foldName(constraint.collationName.text);
        break;
      case "DefaultColumnConstraint":
        column.default = withoutBareWord(constraint.expr);
        break;
      case "GeneratedColumnConstraint":
        column.formula = constraint.expr;
        break;
      case "NotNullColumnConstraint":
        column.replacesNull = constraint.conflictClause === "Replace";
    }
  }
}

/** A bare word after DEFAULT is a string, not a name, unless it is TRUE or FALSE. */
function withoutBareWord(node: Expr): Expr {
  return node.type === "Id" && !/^(true|false)$/i.test(node.name)
    ? { type: "StringLiteral", value: node.name, span: node.span }
    : node;
}

function readTableConstraint(
  constraint: TableConstraint,
  table: Relation,
): void {
  if (constraint.type === "CheckTableConstraint") {
    table.checks.push(constraint.expr);
  } else if ("conflictClause" in constraint) {
    table.ignoresConflicts ||= constraint.conflictClause === "Ignore";
  }
}

function readKeys(
  table: Relation,
  rows: ColumnRow[],
  database: string,
  session: SqliteSession,
): void {
  const indexed = session.query<IndexColumnRow>(
    `select list.name as "index", list.origin, list.partial, info.cid, info.coll,
       (select sql from ${quoteIdentifier(database)}.sqlite_master
        where type = 'index' and name = list.name and list.origin = 'c') as sql
     from pragma_index_list(?) list, pragma_index_xinfo(list.name, ?) info
     where list."unique" and info.key`,
    table.name,
    database,
  );
  for (const index of new Set(indexed.map(({ index }) => index))) {
    const parts = indexed.filter((part) => part.index === index);
    const [{ partial, sql }] = parts;
    // Values that an index tells apart may be equal under their column's own collation.
    const holds = !partial && parts.every(({ cid, coll }) =>
      cid >= 0 &&
      ["binary", foldName(coll)].includes(table.columns[cid].collation)
    );
    if (holds) table.keys.push(parts.map(({ cid }) => cid));
    if (holds && parts.every(({ coll }) => foldName(coll) === "binary")) {
      continue;
    }
    (table.indexes ??= []).push({
      sql,
      parts: parts.map(({ cid, coll }) => ({
        column: cid,
        collation: foldName(coll),
      })),
    });
  }

  // A primary key that needs no index of its own is the rowid.
  const primary = rows.findIndex(({ pk }) => pk > 0);
  if (primary >= 0 && !indexed.some(({ origin }) => origin === "pk")) {
    Object.assign(table.columns[primary], { rowid: true, nullable: false });
    table.keys.push([primary]);
  } else if (hasRowid(table, session)) {
    table.keys.push([table.columns.push(hiddenRowid()) - 1]);
  }
}

function hasRowid({ name }: Relation, session: SqliteSession): boolean {
  return session.query("select 1 from pragma_table_list(?) where not wr", name)
    .length > 0;
}
