export * from "./expression.ts";
export type * from "./query.ts";
