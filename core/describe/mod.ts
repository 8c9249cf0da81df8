export type * from "./description.ts";
export type * from "./engine.ts";
export type * from "./postgres_session.ts";
export type * from "./query_error.ts";
export type * from "./value_type.ts";
export * from "./limits.ts";
export * from "./setup_error.ts";
export * from "./refuse_query.ts";
