import type { Client, Query } from "../../../../client/mod.ts";
import { isInline, type Trial } from "../trial.ts";

export type QueryFunction = (db: unknown, ...args: unknown[]) => unknown;

export interface Called {
  /** As the client or the driver gave them. */
  rows: unknown[];
  /** What a generated function made of them. */
  returned: unknown[] | Error;
}

/** Calls an inline query or a generated function. It throws if no rows came back. */
export async function call(
  run: QueryFunction,
  { way, rowCount }: Trial,
  values: Record<string, unknown>,
  client: Client,
): Promise<Called> {
  if (isInline(way)) {
    const db = way === "raw" ? client.driver : client;
    const rows = [...await run(db, ...Object.values(values)) as unknown[]];
    return { rows, returned: rows };
  }
  let rows: unknown[] | undefined;
  async function all(query: Query): Promise<unknown[]> {
    const own = await client.all(query);
    // A validator might change them in place.
    rows = own.map(copyOf);
    return own;
  }
  try {
    const result = await run({ ...client, all }, values);
    if (rowCount === "none") return { rows: [], returned: [] };
    const returned = rowCount === "many"
      ? result as unknown[]
      : result === null
      ? []
      : [result];
    return { rows: rows!, returned: [...returned] };
  } catch (error) {
    if (!rows) throw error;
    return { rows, returned: error as Error };
  }
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  const entries = Object.entries(value!).map(([key, it]) => [key, copyOf(it)]);
  return Object.setPrototypeOf(
    Object.fromEntries(entries),
    Object.getPrototypeOf(value),
  );
}

/** A client whose `all` reads the rows through `iterate`. */
export function iterating(client: Client): Client {
  async function all<T>(query: Query): Promise<T[]> {
    const rows: T[] = [];
    for await (const row of client.iterate<T>(query)) rows.push(row);
    return rows;
  }
  return { ...client, all };
}
