export { offlineEngine } from "./offline_engine.ts";
export { type PulledProject, pulledSchemaPath } from "./pulled_schema_path.ts";
