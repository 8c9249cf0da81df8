// The rules, for our own command line. They and the parser are loaded only if some file needs them.
export { type AppliedFixes, applyFixes } from "./check/apply_fixes.ts";
export * from "./check/check_project.ts";
export type { Selection } from "./check/project_files.ts";
export * from "./rule_types/descriptions.ts";
export { migrationsFolderOf } from "./sql_text/migrations_folder.ts";
export type { TriedFile } from "./check/begin_file.ts";
export { importsIn, packageOf } from "./follow/packages.ts";
export type { Trial } from "./rule_types/rule.ts";
