export * from "./formatter_configs.ts";
export * from "./keep_formatted.ts";
