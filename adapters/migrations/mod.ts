export * from "./apply_statements.ts";
export * from "./list_schema_files.ts";
export * from "./read_schema_statements.ts";
