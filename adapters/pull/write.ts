// What `safeql pull` needs. It is apart from `mod.ts`, which every run imports, since it loads the engines.
export * from "./describe_drift.ts";
export * from "./pull_schema.ts";
export * from "./pulled_files.ts";
export { pulledSchemaPath } from "./pulled_schema_path.ts";
