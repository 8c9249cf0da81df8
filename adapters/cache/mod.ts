export * from "./build_id.ts";
export * from "./cache_file.ts";
export * from "./digest.ts";
export * from "./cache_folder.ts";
