export * from "./generated_files.ts";
export * from "./project_conventions.ts";
