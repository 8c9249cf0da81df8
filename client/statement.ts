import type { Client, Query } from "./client.ts";

/** A query as one dialect's driver is to run it. */
export interface Statement {
  name?: string;
  sql: string;
  args: unknown[];
}

export function toStatement(
  query: Query,
  dialect: Client["dialect"],
): Statement {
  const { name, sql, text, args = [] } = query ?? {};
  if (typeof sql !== "string" || !Array.isArray(args)) {
    throw new TypeError(
      "This is not a query. Pass sql`…`, or { sql, args } with a string and an array.",
    );
  }
  return {
    name,
    sql: dialect === "postgres" ? text ?? sql : sql,
    args: args.map((value) => value ?? null),
  };
}
