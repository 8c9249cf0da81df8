export { createPostgresDescriber } from "./describer.ts";
