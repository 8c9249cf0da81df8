export { readEnvFile, supplyEnv } from "./env_file.ts";
export * from "./find_config.ts";
export * from "./list_files.ts";
export * from "./load_project.ts";
export type * from "./project.ts";
