/**
 * Write a SafeQL plugin: teach it a SQL library, a way to connect, or a way to migrate.
 *
 * @module
 */

export * from "./define_plugin.ts";
export * from "./resolved_target.ts";
export type * from "./expression.ts";
export type * from "./plugin.ts";
export type * from "./target.ts";
export type { Plugin as SafeQLPlugin } from "./plugin.ts";
