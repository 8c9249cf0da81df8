/**
 * The rules, for our own command line. This is not a public interface.
 *
 * @module
 */
export type * from "./rules/rule.ts";
export * from "./rules/rule_table.ts";
export { parseModule } from "./syntax/parse_module.ts";
export { migrationsFolderOf } from "./sql_text/migrations_folder.ts";
