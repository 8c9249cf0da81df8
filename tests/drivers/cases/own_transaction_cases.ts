import assert from "node:assert/strict";
import { type Client, sql } from "../../../client/mod.ts";
import {
  add,
  bySql,
  type Cases,
  collect,
  fails,
  ids,
  type Subject,
} from "./case.ts";

const ALL = sql`select id from notes order by id`;

/** Each runs in a transaction of the application's that has added note 1, and leaves notes 1 and 2. */
const INSIDE: Record<string, (client: Client) => Promise<void>> = {
  async iterate(client) {
    assert.deepEqual(await collect(client.iterate(ALL)), [{ id: 1 }]);
    for await (const _ of client.iterate(ALL)) break;
    await add(client, 2);
  },

  async transaction(client) {
    await client.transaction(async (tx) => {
      await add(tx, 2);
      assert.equal((await collect(tx.iterate(ALL))).length, 2);
    });
  },

  async "a transaction that throws"(client) {
    await fails(() =>
      client.transaction(async (tx) => {
        await add(tx, 3);
        throw new Error("inner");
      }), /inner/);
    await client.transaction(async (tx) => await add(tx, 2));
  },
};

/** No client ends a transaction that the application began, in any of the subject's ways. */
export function ownTransactionCases(subject: Subject): Cases {
  const ways = { ...subject.transactions };
  if (!subject.pool) {
    const client = subject.wrap();
    const send = (sql: string) => client.run({ sql });
    const other = client.dialect === "sqlite"
      ? "savepoint mine"
      : "start transaction isolation level repeatable read";
    for (const begin of ["begin", other]) {
      ways[`run(${begin})`] = bySql(client, send, begin);
    }
  }
  const cases: Cases = {};
  for (const [way, within] of Object.entries(ways)) {
    for (const [name, work] of Object.entries(INSIDE)) {
      cases[`${name} leaves ${way} open`] = async (outside) => {
        await within(async (client) => {
          await add(client, 1);
          await work(client);
          assert.deepEqual(await ids(client), [1, 2]);
        });
        assert.deepEqual(await ids(outside), []);
      };
    }
  }
  return cases;
}
