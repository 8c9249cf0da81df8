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
  args.forEach(refuseMistakes);
  return {
    name,
    sql: dialect === "postgres" ? text ?? sql : sql,
    args: args.map((value) => value ?? null),
  };
}

/** Drivers would store these as "[object Promise]", `{}` or null, also from inside an array or JSON. */
function refuseMistakes(argument: unknown, index: number): void {
  if (typeof argument !== "object" || argument === null) return;
  const objects = new Set<object>([argument]);
  for (const value of objects) {
    const verb = value === argument ? "is" : "holds";
    if (isThenable(value)) {
      throw parameterError(index, `This ${verb} a Promise. Await it first.`);
    }
    if (value instanceof Date && Number.isNaN(value.getTime())) {
      throw parameterError(
        index,
        `This ${verb} an invalid Date. Check what it was made from, or pass null.`,
      );
    }
    if (!Array.isArray(value) && !isPlainObject(value)) continue;
    for (const member of Object.values(value)) {
      if (typeof member === "object" && member !== null) objects.add(member);
    }
  }
}

export function parameterError(index: number, message: string): TypeError {
  return new TypeError(`Parameter ${index + 1}: ${message}`);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === "function";
}

export function isPlainObject(value: unknown): value is object {
  return typeof value === "object" && value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
