export * from "./compare_types.ts";
export { findTypeOverride } from "./overrides.ts";
export * from "./parse_type.ts";
export * from "./print_type.ts";
export * from "./to_parameter_type.ts";
export * from "./to_ts_type.ts";
export * from "./transform_field_name.ts";
export * from "./ts_type.ts";
export * from "./union_of.ts";
