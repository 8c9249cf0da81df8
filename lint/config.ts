/**
 * Types for `safeql.config.ts`.
 *
 * @module
 */
export {
  type Config,
  type ConnectionConfig,
  defineConfig,
} from "@safeql/core/internal/define_config";
