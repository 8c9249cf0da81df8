import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, sql } from "../../../client/mod.ts";
import { add, type Cases, collect, fails, ids } from "./case.ts";

/** How every client treats transactions. */
export const TRANSACTION_CASES: Cases = {
  async "a transaction commits and returns its callback's result"(client) {
    const seen = await client.transaction(async (tx) => {
      await add(tx, 1);
      return await collect(tx.iterate(sql`select id from notes`));
    });
    assert.deepEqual(seen, [{ id: 1 }]);
    assert.deepEqual(await ids(client), [1]);
  },

  async "a throw rolls back"(client) {
    for (let round = 0; round < 3; round++) {
      await fails(() =>
        client.transaction(async (tx) => {
          await add(tx, 1);
          throw new Error("changed my mind");
        }), /changed my mind/);
    }
    await fails(() =>
      client.transaction(async (tx) => {
        await add(tx, 1);
        await add(tx, 1);
      }), /unique/i);
    assert.deepEqual(await ids(client), []);
  },

  async "nested transactions are savepoints"(client) {
    await client.transaction(async (tx) => {
      await add(tx, 1);
      await fails(() =>
        tx.transaction(async (inner) => {
          await inner.transaction(async (innermost) => await add(innermost, 2));
          await add(inner, 1);
        }), /unique/i);
      await tx.transaction(async (inner) => await add(inner, 3));
    });
    await fails(() =>
      client.transaction(async (tx) => {
        await tx.transaction(async (inner) => await add(inner, 4));
        throw new Error("outer");
      }), /outer/);
    assert.deepEqual(await ids(client), [1, 3]);
  },

  async "concurrent transactions and savepoints stay apart"(client) {
    const race = (on: Client, first: number) =>
      Promise.allSettled(
        [0, 1, 2, 3].map((step) =>
          on.transaction(async (tx) => {
            await add(tx, first + step);
            await sleep(2);
            if (step % 2) throw new Error("odd");
          })
        ),
      );
    await race(client, 0);
    await client.transaction((tx) => race(tx, 10));
    assert.deepEqual(await ids(client), [0, 2, 10, 12]);
  },

  async "another caller's query is not rolled back with a transaction"(
    client,
    subject,
  ) {
    let begun!: () => void;
    const started = new Promise<void>((resolve) => begun = resolve);
    const failing = fails(() =>
      client.transaction(async (tx) => {
        await add(tx, 1);
        begun();
        await sleep(20);
        throw new Error("late");
      }), /late/);
    await started;
    await Promise.all([add(client, 2), add(subject.wrap(), 3), failing]);
    assert.deepEqual(await ids(client), [2, 3]);
  },

  async "the outer client, used in a callback, does not deadlock"(
    client,
    { pool },
  ) {
    await fails(() =>
      client.transaction(async () => {
        await sleep(1);
        await add(client, 1);
        throw new Error("undo");
      }), /undo/);
    assert.deepEqual(await ids(client), pool ? [1] : []);
  },

  async "a transaction's client is refused after it"(client) {
    const leaked = await client.transaction((tx) => Promise.resolve(tx));
    await fails(() => add(leaked, 1), /transaction has ended/);
  },
};
