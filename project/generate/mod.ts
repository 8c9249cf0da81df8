export type { Change } from "./output_folder.ts";
export type { FolderReport } from "./module_writer.ts";
export * from "./generated_files.ts";
export * from "./project_conventions.ts";
export * from "./same_module.ts";
