export * from "./callee_names.ts";
export {
  findQueries,
  type InlineQuery,
  mayHoldQueries,
} from "./find_queries.ts";
export * from "./ignored_queries.ts";
