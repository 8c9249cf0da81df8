import assert from "node:assert/strict";
import { sql, type SyncClient } from "../../client/mod.ts";
import { add, type Cases, fails, ids } from "./case.ts";

/** What every SQLite client does. */
export const SQLITE_CASES: Cases = {
  async "everything is synchronous"(any) {
    const client = any as SyncClient;
    const result = client.transaction((tx) =>
      tx.run(sql`insert into notes values (${41}, 'a')`)
    );
    assert.deepEqual(result, { rowsAffected: 1, lastInsertRowid: 41 });
    assert.throws(() =>
      client.transaction((tx) => {
        add(tx, 2);
        throw new Error("undo");
      }), /undo/);
    assert.deepEqual([...client.iterate(sql`select id from notes`)], [{
      id: 41,
    }]);
    assert.deepEqual(await ids(client), [41]);
  },

  async "values are bound alike by every driver"(client) {
    const bound = [
      [1, "1"],
      [1.5, "1.5"],
      [2 ** 40, "1099511627776"],
      [2n ** 62n, "4611686018427387904"],
      [true, "1"],
      [new Date(0), "'1970-01-01T00:00:00.000Z'"],
      [new Uint8Array([0, 1, 255]).subarray(1), "X'01FF'"],
      [new Uint8Array([7]).buffer, "X'07'"],
      [new Uint8Array(), "X''"],
    ];
    for (const [value, quoted] of bound) {
      assert.deepEqual(await client.sql`select quote(${value}) as quoted`, [{
        quoted,
      }]);
    }
    await fails(
      () => client.sql`select ${1}, ${{ a: 1 }}`,
      /Parameter 2: .*JSON/,
    );
  },

  async "an error keeps SQLite's message"(client) {
    await add(client, 1);
    await fails(() => add(client, 1), /UNIQUE constraint failed: notes.id/);
    const query = sql`select json(${"{"})`;
    await fails(() => client.all(query), /malformed JSON/);
  },

  async "numbered placeholders may repeat"(client) {
    const query = { sql: "select ?2 as a, ?1 as b, ?2 as c", args: [1, "x"] };
    assert.deepEqual(await client.all(query), [{ a: "x", b: 1, c: "x" }]);
  },

  async "what a trigger changes is not counted"(client) {
    await client.run(sql`
      create trigger echo after insert on notes begin
        update notes set body = 'seen';
      end`);
    const { rowsAffected } = await client.run(
      sql`insert into notes values (1, 'a')`,
    );
    assert.equal(rowsAffected, 1);
  },

  async "a second statement is never dropped in silence"(client) {
    await fails(() => client.sql`select 1; select 2`, /several statements/);
    assert.deepEqual(await client.sql`select ';a' as a; -- b`, [{ a: ";a" }]);
  },

  async "a call that cannot wait for an async transaction says so"(any) {
    const client = any as SyncClient;
    const open = client.transaction(() => Promise.resolve());
    assert.throws(
      () => client.run(sql`insert into notes values (1, 'a')`).rowsAffected,
      /async transaction is open/,
    );
    await open;
    assert.deepEqual(await ids(client), []);
  },
};
