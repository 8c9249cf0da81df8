export * from "./formatter_configs.ts";
