export type * from "./client.ts";
export { prettifyStandardSchemaError } from "./prettify_standard_schema_error.ts";
