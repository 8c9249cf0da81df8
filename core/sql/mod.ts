export * from "./dialect.ts";
export * from "./guess_dialect.ts";
export * from "./invisible_character.ts";
export * from "./quote.ts";
export * from "./sort_key.ts";
export * from "./split_script.ts";
export * from "./split_statements.ts";
export * from "./tokenize.ts";
