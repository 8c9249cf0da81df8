export * from "./cache_folder.ts";
export { FileCache } from "./file_cache.ts";
export * from "./find_config.ts";
export * from "./list_files.ts";
export * from "./read_text_file.ts";
export * from "./stat_of.ts";
export { decodeText } from "./text_encoding.ts";
export * from "./user_cache_dir.ts";
export * from "./write_file.ts";
