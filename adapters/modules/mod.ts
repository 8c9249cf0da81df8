export * from "./import_module.ts";
export { moduleFiles } from "./scan_module.ts";
