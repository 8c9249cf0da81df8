// What every host needs. The other exports load TypeScript, the generator or an engine.
export { VERSION } from "./cache/build_id.ts";
export { digest } from "./cache/digest.ts";
export * from "./components/component_modules.ts";
export * from "./config/configs_around.ts";
export { readEnvFile, supplyEnv } from "./config/env_file.ts";
export type * from "./config/project_config.ts";
export * from "./diagnostics/diagnostic.ts";
export type * from "./diagnostics/file_report.ts";
export type { Answers, Question } from "./engine/describer.ts";
export { fallbacksOf } from "./engine/fallbacks.ts";
export * from "./files/cache_folder.ts";
export { FileCache, textOfFile } from "./files/file_cache.ts";
export * from "./files/find_config.ts";
export { memoize } from "./files/invalidate.ts";
export * from "./files/is_within.ts";
export * from "./files/list_files.ts";
export * from "./files/read_text_file.ts";
export * from "./files/stat_of.ts";
export { decodeText } from "./files/text_encoding.ts";
export * from "./files/write_file.ts";
export {
  type MigrationPlan,
  planMigrations,
} from "./migrations/plan_migrations.ts";
export { loadPlugins } from "./plugins/load_plugins.ts";
export { programToolOf } from "./programs/find_programs.ts";
export type { Project, ProjectOptions } from "./project.ts";
export * from "./projects.ts";
export * from "./queries/ask_about.ts";
export type * from "./queries/query_folder.ts";
export * from "./queries/query_paths.ts";
export * from "./queries/query_source.ts";
export { readScript } from "./scripts/read_script.ts";
