export * from "./connection.ts";
export { matchTarget, patternOf } from "./match_target.ts";
export { isPlainName, lastNamesOf, matchesName } from "./name_pattern.ts";
export * from "./owns_file.ts";
export * from "./read_config.ts";
export * from "./resolve_connection.ts";
export type * from "./rule_settings.ts";
export { ConfigError } from "./validate.ts";
export * from "./schema_options.ts";
