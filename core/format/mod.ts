export { formatSqlFile, lineEndOf } from "./format_sql.ts";
export * from "./format_template.ts";
export * from "./query_identity.ts";
