export * from "./analyser.ts";
export { schemaFiles, type SchemaVersion } from "./schema_version.ts";
export { fallbacksAreErrors, fallbacksOf } from "./fallbacks.ts";
