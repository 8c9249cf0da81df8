/**
 * The steps by which SafeQL reads a config and a template, as pure functions.
 *
 * @module
 */
export type { ConnectionConfig } from "./config/config.ts";
export type { Target } from "./config/connection.ts";
export { matchTarget, type TemplateSite } from "./config/match_target.ts";
export {
  mergeConnection,
  type MergedConnection,
} from "./config/merge_connection.ts";
export {
  buildStatement,
  type StatementOptions,
} from "./template/build_statement.ts";
