export * from "./list_query_files.ts";
export * from "./query_paths.ts";
