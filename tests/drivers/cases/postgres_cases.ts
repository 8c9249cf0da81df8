import assert from "node:assert/strict";
import { type Client, sql } from "../../../client/mod.ts";
import { add, type Cases, collect, fails, ids } from "./case.ts";

const backend = async (client: Client) =>
  (await client.sql`select pg_backend_pid() as pid`)[0].pid;

/** What every Postgres client does. */
export const POSTGRES_CASES: Cases = {
  async "values are sent alike by every driver"(client) {
    await client.run(sql`
      drop type if exists tone cascade; create type tone as enum ('low', 'high')`);
    const date = new Date("2024-02-29T12:30:00Z");
    const sent: [string, unknown, unknown][] = [
      ["int8", 2n ** 62n, "4611686018427387904"],
      ["int8", "4611686018427387904", "4611686018427387904"],
      ["int8", 7, "7"],
      ["numeric", "1.50", "1.50"],
      ["numeric", 1.5, "1.5"],
      ["bool", false, "false"],
      ["bytea", new Uint8Array([0, 255]), "\\x00ff"],
      ["date", "2024-02-29", "2024-02-29"],
      ["date", date, "2024-02-29"],
      ["timestamptz", date, "2024-02-29 12:30:00+00"],
      ["interval", "1 day", "1 day"],
      ["tone", "low", "low"],
      ["jsonb", { a: [1] }, '{"a": [1]}'],
      ["int4[]", [1, null], "{1,NULL}"],
      ["int4[]", [], "{}"],
      ["int8[]", [1n, "2", 3], "{1,2,3}"],
      ["bool[]", [true, false], "{t,f}"],
      ["text[]", ['a"\\', "NULL", "b,c"], '{"a\\"\\\\","NULL","b,c"}'],
      ["tone[]", ["low", "high"], "{low,high}"],
      ["timestamptz[]", [date], '{"2024-02-29 12:30:00+00"}'],
      ["bytea[]", [new Uint8Array([1])], '{"\\\\x01"}'],
      ["jsonb[]", [{ a: 1 }], '{"{\\"a\\": 1}"}'],
    ];
    const received = [];
    for (const [type, value] of sent) {
      const query = { sql: `select $1::${type}::text as text`, args: [value] };
      const [{ text }] = await Promise.resolve(client.all(query))
        .catch((error) => [{ text: String(error) }]);
      received.push([type, value, text]);
    }
    assert.deepEqual(received, sent);
  },

  async "JSON of any kind can be sent through text"(client) {
    for (const value of [{ a: 1 }, [1, "a"], "text", 1, true]) {
      const rows = await client.sql`select ${
        JSON.stringify(value)
      }::text::jsonb as value`;
      assert.deepEqual(rows, [{ value }]);
    }
  },

  async "arrays of numbers are plain arrays"(client) {
    const rows = await client
      .sql`select array[${1}::int4] as a, array[0.5::float4] as b`;
    assert.deepEqual(rows, [{ a: [1], b: [0.5] }]);
  },

  async "a query that fails after some rows leaves the next alone"(client) {
    await assert.rejects(
      async () =>
        await client.sql`select 1 / (3 - n) from generate_series(1, 3) n`,
      /division by zero/,
    );
    assert.deepEqual(await client.sql`select 1 as a`, [{ a: 1 }]);
  },

  async "a script gives the rows of its last statement"(client) {
    const scripts = [
      ["select 1 as a; select true as b, 'c' as c", [{ b: true, c: "c" }]],
      ["select 1 as a; delete from notes", []],
      ["delete from notes; select 1 as a; -- the end", [{ a: 1 }]],
      [
        `select ';', E'\\';', $a$;$$;$a$ as "x;", 1 as a$b$; /* /* ; */ ; */
        create or replace function pg_temp.one() returns int begin atomic
          select 0; select case when true then 1 end;
        end;
        create rule twice as on delete to notes do also (notify a; notify b);
        select pg_temp.one() as a$b$`,
        [{ a$b$: 1 }],
      ],
    ] as const;
    for (const [sql, rows] of scripts) {
      assert.deepEqual(await client.all({ sql }), rows, sql);
    }
  },

  async "a script with rows succeeds or fails as a whole"(client) {
    await fails(
      () =>
        client.run(sql`
      insert into notes values (1, 'a') returning id; select 1, 2; select 1 / 0`),
      /by zero/,
    );
    await client.run(sql`
      insert into notes values (2, 'a') returning id; select 1, 2`);
    await fails(() =>
      client.transaction(async (tx) => {
        await tx.run(sql`select 1; insert into notes values (3, 'a')`);
        throw new Error("undo");
      }), /undo/);
    assert.deepEqual(await ids(client), [2]);
  },

  async "a transaction keeps one connection"(client, { pool }) {
    await client.transaction(async (tx) => {
      const pids = await Promise.all([
        backend(tx),
        backend(tx),
        tx.transaction(backend),
      ]);
      assert.equal(new Set(pids).size, 1);
      assert.equal(await backend(client) !== pids[0], pool === true);
    });
  },

  async "a transaction that swallowed an error does not claim to commit"(
    client,
  ) {
    await fails(() =>
      client.transaction(async (tx) => {
        await add(tx, 1);
        await fails(() => add(tx, 1), /unique/);
      }), /aborted/);
    assert.deepEqual(await ids(client), []);
  },

  async "joining a transaction does not take its snapshot"(client, { pool }) {
    if (pool) return;
    await client.run(sql`begin`);
    try {
      await client.transaction(() => {});
      await client.run(sql`set transaction isolation level serializable`);
    } finally {
      await client.run(sql`rollback`);
    }
  },

  async "a loop that outlives its transaction does not abort the next"(
    client,
    { pool },
  ) {
    if (pool) return;
    await client.run(sql`begin`);
    for await (const _ of client.iterate(sql`select 1`)) {
      await client.run(sql`commit; begin`);
      await add(client, 1);
    }
    await client.run(sql`commit`);
    assert.deepEqual(await ids(client), [1]);
  },

  async "a commit that fails is reported"(client) {
    await client.run(
      sql`alter table notes add unique (body) initially deferred`,
    );
    await fails(() =>
      client.transaction(async (tx) => {
        await add(tx, 1);
        await add(tx, 2);
      }), /unique/);
    assert.deepEqual(await ids(client), []);
  },

  async "an error in a late batch reaches the loop"(client) {
    const query = sql`select 1 / (700 - i) from generate_series(1, 900) i`;
    await fails(() => collect(client.iterate(query)), /division by zero/);
    await client.transaction((tx) => add(tx, 1));
    assert.deepEqual(await ids(client), [1]);
  },

  async "writes made while iterating outlast the loop's failure"(client) {
    const query = sql`select i from generate_series(1, 900) i`;
    await fails(async () => {
      for await (const { i } of client.iterate<{ i: number }>(query)) {
        if (i % 300 === 0) await client.transaction((tx) => add(tx, i));
        if (i === 700) throw new Error("stop");
      }
    }, /stop/);
    assert.deepEqual(await ids(client), [300, 600]);
  },
};
