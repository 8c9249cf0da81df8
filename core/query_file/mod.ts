export * from "./describe_query_file.ts";
export { declarable, isIdentifierName, pascalCase } from "./identifiers.ts";
export type * from "./query_file.ts";
export * from "./read_query_file.ts";
export { nullTest } from "./statement_check.ts";
export { wrapPlaceholders } from "./write_uses.ts";
