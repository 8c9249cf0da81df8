import type { DeleteStmt, InsertStmt, Name, UpdateStmt } from "sqlite3-parser";
import type { Table, TableColumn, TableSource } from "../../relational/mod.ts";
import { type Relation, ROWID_NAMES } from "../schema/relation.ts";
import { UnresolvedName } from "../syntax/fallbacks.ts";
import { findByName, foldName } from "../syntax/names.ts";
import type { NamedColumn, Scope } from "./scope.ts";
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
  const table = withNullHandling(
    schema.table(relation),
    relation,
    node,
    schema,
  );
  return {
    relation,
    name: alias?.text ?? text,
    ...schema.scan(relation, table),
  };
}

/** Marks the NOT NULL columns in which a null need not make this statement fail. */
function withNullHandling(
  table: Table,
  relation: Relation,
  node: WriteNode,
  { catalog }: Scope["schema"],
): Table {
  if (node.type === "DeleteStmt") return table;
  const mayDropRow = node.orConflict === "Ignore" || catalog.mayDropRow(
    relation.name,
    node.type === "InsertStmt" ? "insert" : "update",
  );
  const outcomes = relation.columns.map((column): TableColumn["onNull"] => {
    if (column.primary && column.nullable) return "unwanted";
    if (column.trusted && !column.rowid) return undefined;
    if (column.nullable && !column.rowid) return undefined;
    const isReplaced = column.rowid
      ? node.type === "InsertStmt"
      : column.hasDefault &&
        (node.orConflict ? node.orConflict === "Replace" : column.replacesNull);
    return isReplaced ? "replaced" : mayDropRow ? "unknown" : undefined;
  });
  if (!outcomes.some(Boolean)) return table;
  const columns = table.columns.map((column, index) => ({
    ...column,
    onNull: outcomes[index],
  }));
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
