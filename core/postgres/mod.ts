export { createPostgresDescriber } from "./describer.ts";
export { triggerResults } from "./lower/trigger_results.ts";
