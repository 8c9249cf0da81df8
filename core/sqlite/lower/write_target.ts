import type { DeleteStmt, InsertStmt, Name, UpdateStmt } from "sqlite3-parser";
import type { Table, TableSource } from "../../relational/mod.ts";
import { findByName, foldName } from "../names.ts";
import { type Relation, ROWID_NAMES } from "../schema/relation.ts";
import { type NamedColumn, type Scope, UnresolvedName } from "./scope.ts";
import { roughType } from "./traits.ts";

/** The table or view that a statement writes to. */
export interface Target {
  relation: Relation;
  /** Its alias, or else its name. */
  name: string;
  source: TableSource;
  columns: NamedColumn[];
}

type WriteNode = InsertStmt | UpdateStmt | DeleteStmt;

export function writeTarget(node: WriteNode, { schema }: Scope): Target {
  const { objName: { text, span }, alias } = node.tblName;
  let relation = schema.catalog.relation(text);
  if (!relation) {
    throw new UnresolvedName(text, span.offset, schema.catalog.names());
  }
  if (relation.kind !== "table") {
    // A trigger or a module does the writing. RETURNING shows what was given, and no more.
    const { columns } = schema.read(text)!;
    relation = {
      ...relation,
      columns: relation.columns.map((column, index) => ({
        ...column,
        shape: roughType(columns[index].value).shape,
        nullable: true,
        collation: "unknown",
      })),
    };
  }
  const table = replacingNulls(schema.table(relation), relation, node);
  return {
    relation,
    name: alias?.text ?? text,
    ...schema.scan(relation, table),
  };
}

/** Marks the NOT NULL columns in which this statement would replace a null, not fail. */
function replacingNulls(
  table: Table,
  relation: Relation,
  node: WriteNode,
): Table {
  if (node.type === "DeleteStmt") return table;
  const replaced = relation.columns.map((column) => {
    if (column.rowid) return node.type === "InsertStmt";
    return !column.nullable && column.hasDefault &&
      (node.orConflict ? node.orConflict === "Replace" : column.replacesNull);
  });
  if (!replaced.includes(true)) return table;
  const columns = table.columns.map((column, index) =>
    replaced[index] ? { ...column, onNull: "replaced" as const } : column
  );
  return { ...table, columns };
}

export function columnIndex({ text, span }: Name, relation: Relation): number {
  const { columns } = relation;
  const column = findByName(columns, text) ??
    columns.find(({ rowid }) => rowid && ROWID_NAMES.includes(foldName(text)));
  if (column) return columns.indexOf(column);
  throw new UnresolvedName(text, span.offset, columns.map(({ name }) => name));
}

/** The indexes of the columns to which an INSERT gives values, in its order. */
export function insertedColumns(
  node: InsertStmt,
  relation: Relation,
): number[] {
  if (node.body.type === "DefaultValuesInsertBody") return [];
  return node.columns?.map((name) => columnIndex(name, relation)) ??
    relation.columns.flatMap(({ hidden, generated }, index) =>
      hidden || generated ? [] : [index]
    );
}
