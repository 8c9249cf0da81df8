export * from "./connection.ts";
export type * from "./rule_settings.ts";
