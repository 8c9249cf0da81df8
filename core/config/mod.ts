export * from "./connection.ts";
export { matchTarget } from "./match_target.ts";
export { isPlainName, matchesName } from "./name_pattern.ts";
export * from "./read_config.ts";
export * from "./resolve_connection.ts";
export type * from "./rule_settings.ts";
export { ConfigError } from "./validate.ts";
