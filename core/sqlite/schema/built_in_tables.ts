import type { Shape, ValueType } from "../../describe/mod.ts";
import {
  ANY,
  INTEGER,
  NUMERIC_OR_TEXT,
  TEXT,
} from "../values/storage_classes.ts";
import type { Relation } from "./relation.ts";

/** By a column's suffix: `#` is an integer, `~` a number or text, `*` anything, and none is text. */
const SHAPES: Record<string, Shape> = {
  "": TEXT,
  "#": INTEGER,
  "~": NUMERIC_OR_TEXT,
  "*": ANY,
};

const SCHEMA = "type name tbl_name rootpage# sql?";
const JSON_WALK = "key~? type atom~? id# parent#? fullkey path root?";
const COLUMNS = "cid# name type notnull# dflt_value? pk# hidden#";
const INDEX_COLUMNS = "seqno# cid# name? desc# coll key#";

/** The columns of SQLite's own tables, table-valued functions and PRAGMAs. `?` marks a nullable one. */
const BUILT_IN = new Map(Object.entries({
  sqlite_master: SCHEMA,
  sqlite_schema: SCHEMA,
  json_each: `${JSON_WALK} value~?`,
  json_tree: `${JSON_WALK} value~?`,
  jsonb_each: `${JSON_WALK} value*?`,
  jsonb_tree: `${JSON_WALK} value*?`,
  pragma_application_id: "application_id#",
  pragma_busy_timeout: "timeout#",
  pragma_cache_size: "cache_size#",
  pragma_compile_options: "compile_options",
  pragma_data_version: "data_version#",
  pragma_database_list: "seq# name file",
  pragma_encoding: "encoding",
  pragma_foreign_key_check: "table rowid#? parent fkid#",
  pragma_foreign_key_list: "id# seq# table from to? on_update on_delete match",
  pragma_foreign_keys: "foreign_keys#",
  pragma_freelist_count: "freelist_count#",
  pragma_index_info: INDEX_COLUMNS,
  pragma_index_list: "seq# name unique# origin partial#",
  pragma_index_xinfo: INDEX_COLUMNS,
  pragma_integrity_check: "integrity_check",
  pragma_journal_mode: "journal_mode",
  pragma_page_count: "page_count#",
  pragma_page_size: "page_size#",
  pragma_quick_check: "quick_check",
  pragma_schema_version: "schema_version#",
  pragma_synchronous: "synchronous#",
  pragma_table_info: COLUMNS,
  pragma_table_list: "schema name type ncol# wr# strict#",
  pragma_table_xinfo: COLUMNS,
  pragma_user_version: "user_version#",
  pragma_wal_checkpoint: "busy# log# checkpointed#",
}));

export function builtInColumnType(
  table: string,
  column: string,
): ValueType | undefined {
  for (const entry of BUILT_IN.get(table)?.split(" ") ?? []) {
    const [, name, shape, nullable] = /^(\w+)([#~*]?)(\??)$/.exec(entry)!;
    if (name === column) return { shape: SHAPES[shape], nullable: !!nullable };
  }
  return undefined;
}

export function refineBuiltIn(table: Relation): void {
  for (const column of table.columns) {
    Object.assign(column, builtInColumnType(table.name, column.name));
    column.json = table.name.startsWith("json") && column.name === "value";
  }
}
