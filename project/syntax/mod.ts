// Reading TypeScript and JavaScript from syntax alone.
export * from "./attachment.ts";
export * from "./bindings.ts";
export * from "./callee_names.ts";
export * from "./module_graph.ts";
export * from "./nodes.ts";
export * from "./parse_module.ts";
export * from "./script_module.ts";
export * from "./text_literals.ts";
