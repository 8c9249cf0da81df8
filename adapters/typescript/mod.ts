export { FileCache } from "./file_cache.ts";
export { loadBabel } from "./load_libraries.ts";
export * from "./resolve_import.ts";
export * from "./type_checking.ts";
