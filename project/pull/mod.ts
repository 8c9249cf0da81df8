export * from "./describe_drift.ts";
export * from "./pull_schema.ts";
export * from "./pulled_files.ts";
export { pulledSchemaPath } from "./pulled_schema_path.ts";
