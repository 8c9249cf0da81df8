export * from "./dialect.ts";
export * from "./tokenize.ts";
