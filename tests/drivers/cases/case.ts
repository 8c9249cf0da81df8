import assert from "node:assert/strict";
import { type Client, type ClientOptions, sql } from "../../../client/mod.ts";

/** A driver under test. */
export interface Subject {
  driver: unknown;
  wrap(options?: ClientOptions): Client;
  /** It has two connections. */
  pool?: boolean;
  /** The ways in which an application opens a transaction of its own on this driver, by name. */
  transactions?: Record<string, OwnTransaction>;
}

/** Begins a transaction, gives `work` a client inside it, and rolls back. */
export type OwnTransaction = (
  work: (client: Client) => Promise<void>,
) => Promise<unknown>;

/** A transaction that is begun and rolled back with SQL. */
export function bySql(
  client: Client,
  send: (sql: string) => unknown,
  begin = "begin",
): OwnTransaction {
  return async (work) => {
    await send(begin);
    try {
      await work(client);
    } finally {
      await send("rollback");
    }
  };
}

/** A transaction of a driver's method that rolls back when its callback throws. */
export function byCallback<Handle>(
  wrap: (handle: Handle) => Client,
  begin: (callback: (handle: Handle) => Promise<void>) => Promise<unknown>,
): OwnTransaction {
  const undo = new Error("undo");
  return (work) =>
    begin(async (handle) => {
      await work(wrap(handle));
      throw undo;
    }).catch((error) => {
      if (error !== undo) throw error;
    });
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
