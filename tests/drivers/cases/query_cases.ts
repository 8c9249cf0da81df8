import assert from "node:assert/strict";
import { type QueryEvent, sql } from "../../../client/mod.ts";
import { add, type Cases, collect, fails, ids } from "./case.ts";

const FILL = sql`
  insert into notes
  with recursive n (i) as (select 1 union all select i + 1 from n where i < 1200)
  select i, 'note' from n`;

/** How every client runs queries. */
export const QUERY_CASES: Cases = {
  async "all returns plain rows in a plain array"(client, { driver }) {
    const body = `it's "?" $1 \\ 🙂; drop table notes`;
    await client.run(sql`insert into notes values (1, ${body}), (2, ${null})`);
    assert.deepEqual(await client.all(sql`select * from notes order by id`), [
      { id: 1, body },
      { id: 2, body: null },
    ]);
    assert.deepEqual(await client.sql`select * from notes where id = ${9}`, []);
    assert.equal(client.driver, driver);
  },

  async "all takes a generated query, and a statement without rows"(client) {
    const mark = client.dialect === "sqlite" ? "?" : "$1";
    const rows = await client.all({
      sql: `insert into notes values (${mark}, 'a') returning id;`,
      args: [4],
      name: "addNote",
    });
    assert.deepEqual(rows, [{ id: 4 }]);
    assert.deepEqual(await client.sql`delete from notes where id = ${4}`, []);
    assert.deepEqual(await ids(client), []);
  },

  async "args may be left out, but a bare string is refused"(client) {
    assert.deepEqual(await client.all({ sql: "select 1 as one" }), [{
      one: 1,
    }]);
    await fails(() => client.run("select 1" as never), /not a query/);
  },

  async "undefined is sent as null"(client) {
    await client.run(sql`insert into notes values (1, ${undefined})`);
    assert.deepEqual(await client.sql`select body from notes`, [{
      body: null,
    }]);
  },

  async "a Promise or an invalid Date is never stored"(client) {
    const promise = Promise.resolve("a");
    const mistakes = [
      [promise, /Parameter 2: This is a Promise/],
      [[promise], /Parameter 2: This holds a Promise/],
      [{ a: [{ promise }] }, /Parameter 2: This holds a Promise/],
      [new Date(NaN), /Parameter 2: This is an invalid Date/],
      [[new Date(NaN)], /Parameter 2: This holds an invalid Date/],
    ] as const;
    for (const [value, message] of mistakes) {
      const query = sql`insert into notes values (${1}, ${value})`;
      await fails(() => client.run(query), message);
      await fails(() => collect(client.iterate(query)), message);
    }
    assert.deepEqual(await ids(client), []);
  },

  async "a column may have any name, and of two the last counts"(client) {
    const query = sql`select 1 as a, 2 as a, 3 as "b""\\n"`;
    const rows = [{ a: 2, 'b"\\n': 3 }];
    assert.deepEqual(await client.all(query), rows);
    assert.deepEqual(await collect(client.iterate(query)), rows);
    await client.run(query);
  },

  async "run counts the rows that a statement changed"(client) {
    const steps = [
      [sql`insert into notes values (1, 'a'), (${2}, 'b'), (3, 'c')`, 3],
      [sql`select * from notes`, 0],
      [sql`select * from notes where id > ${0}`, 0],
      [sql`update notes set body = 'x' where id > ${1} returning id`, 2],
      [sql`update notes set body = 'x' where id > 7`, 0],
      [
        sql`with old as (select 1 as id) delete from notes where id in (select id from old)`,
        1,
      ],
      [sql`create index notes_body on notes (body)`, 0],
      [sql`/* all */ delete from notes;`, 2],
    ] as const;
    for (const [query, count] of steps) {
      assert.equal((await client.run(query)).rowsAffected, count, query.sql);
    }
  },

  async "run takes a script"(client) {
    const { rowsAffected } = await client.run(sql`
      create index notes_body on notes (body);
      insert into notes values (1, ';'), (2, 'b'), (3, 'c');`);
    assert.equal(rowsAffected, 3);
    assert.deepEqual(await ids(client), [1, 2, 3]);
  },

  async "a failed query throws the driver's error and harms nothing"(client) {
    await fails(() => client.sql`select nope from notes`, /nope/);
    await fails(
      () => collect(client.iterate(sql`select nope from notes`)),
      /nope/,
    );
    await add(client, 1);
    assert.deepEqual(await ids(client), [1]);
  },

  async "fragments compose"(client) {
    await client.run(FILL);
    const range = sql`id > ${2} and ${sql`id < ${6}`}`;
    const rows = await client
      .sql`select id from notes where ${range} and id <> ${4} order by id`;
    assert.deepEqual(rows, [{ id: 3 }, { id: 5 }]);
  },

  async "iterate reads every row, also of a write"(client) {
    await client.run(FILL);
    for (const last of [0, 1, 500, 1200]) {
      const query = sql`select * from notes where id <= ${last} order by id;`;
      assert.deepEqual(
        await collect(client.iterate(query)),
        await client.all(query),
      );
    }
    const write = sql`delete from notes where id = ${7} returning id`;
    assert.deepEqual(await collect(client.iterate(write)), [{ id: 7 }]);
  },

  async "iterate is lazy, and leaving it early releases it"(client) {
    const endless = sql`
      with recursive n (i) as (select 1 union all select i + 1 from n)
      select i from n where i > ${0}`;
    // More rounds than a pool has connections.
    for (let round = 1; round <= 3; round++) {
      for await (const row of client.iterate(endless)) {
        assert.deepEqual(row, { i: 1 });
        break;
      }
      await add(client, round);
    }
    for await (const _ of client.iterate(sql`select id from notes`)) break;
    await client.run(sql`drop table notes`);
  },

  async "the client can read while it iterates"(client) {
    await client.run(FILL);
    let count = 0;
    for await (const { id } of client.iterate(sql`select id from notes`)) {
      if (++count % 400 !== 1) continue;
      const same = sql`select id from notes where id = ${id}`;
      assert.deepEqual(await client.all(same), [{ id }]);
      assert.deepEqual(await collect(client.iterate(same)), [{ id }]);
    }
    assert.equal(count, 1200);
  },

  async "onQuery sees each query's name, duration and error"(_, subject) {
    const events: QueryEvent[] = [];
    const client = subject.wrap({
      onQuery(event) {
        events.push(event);
        throw new Error("a broken tracer");
      },
    });
    await client.transaction(async (tx) =>
      await tx.run({
        ...sql`insert into notes values (${1}, 'a')`,
        name: "add",
      })
    );
    for await (const _ of client.iterate({ ...sql`select 1`, name: "one" })) {
      break;
    }
    await fails(() => client.sql`select nope`, /nope/);
    assert.deepEqual(
      events.map((
        event,
      ) => [event.name, event.operation, event.args, "error" in event]),
      [["add", "run", [1], false], ["one", "iterate", [], false], [
        undefined,
        "all",
        [],
        true,
      ]],
    );
    assert.ok(events.every((event) => event.durationMs > 0));
  },
};
