import assert from "node:assert/strict";
import { type Client, type ClientOptions, sql } from "../../client/mod.ts";

/** A driver under test. */
export interface Subject {
  driver: unknown;
  wrap(options?: ClientOptions): Client;
  /** It has two connections. */
  pool?: boolean;
}

/** Each case starts with an empty table, `notes (id integer primary key, body text)`. */
export type Cases = Record<
  string,
  (client: Client, subject: Subject) => Promise<void>
>;

export const add = (client: Client, id: number): unknown =>
  client.run(sql`insert into notes values (${id}, 'note')`);

export async function ids(client: Client): Promise<number[]> {
  const rows = await client.sql<
    { id: number }
  >`select id from notes order by 1`;
  return rows.map((row) => row.id);
}

export async function collect<T>(
  rows: Iterable<T> | AsyncIterable<T>,
): Promise<T[]> {
  const all: T[] = [];
  for await (const row of rows) all.push(row);
  return all;
}

/** A synchronous client throws where an asynchronous one rejects. */
export function fails(work: () => unknown, message: RegExp): Promise<void> {
  return assert.rejects(async () => await work(), message);
}
