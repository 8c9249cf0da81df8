export * from "./debug_log.ts";
