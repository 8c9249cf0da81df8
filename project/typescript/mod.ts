export { loadBabel } from "./load_libraries.ts";
export { majorVersion } from "./package_version.ts";
export { globalDeclarationFiles, sourceTexts } from "./project_sources.ts";
export { resolveImport } from "./resolve_import.ts";
export * from "./type_checking.ts";
export * from "./breaking_fixes.ts";
