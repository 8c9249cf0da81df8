export * from "./file_problem.ts";
export * from "./read_text_file.ts";
export * from "./stat_of.ts";
export {
  decodeText,
  type TextEncoding,
  type TextFile,
} from "./text_encoding.ts";
export * from "./user_cache_dir.ts";
export * from "./write_file.ts";
