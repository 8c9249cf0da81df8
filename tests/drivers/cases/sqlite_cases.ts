import assert from "node:assert/strict";
import { sql, type SyncClient } from "../../../client/mod.ts";
import { add, type Cases, collect, fails, ids } from "./case.ts";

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
      [2 ** 53 - 1, "9007199254740991"],
      [-0, "0"],
      [-(2n ** 63n), "-9223372036854775808"],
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
    await fails(() => collect(client.iterate(query)), /malformed JSON/);
  },

  async "an error in a late row reaches the loop"(client) {
    await client.run(
      sql`insert into notes values (1, '1'), (2, '2'), (3, '{')`,
    );
    const read = (last: number) =>
      collect(client.iterate(sql`
      with n as (select * from notes where id <= ${last})
      select json(body), id from n order by id; -- in order`));
    assert.deepEqual(await read(2), [{ "json(body)": "1", id: 1 }, {
      "json(body)": "2",
      id: 2,
    }]);
    await fails(() => read(3), /malformed JSON/);
  },

  async "iterate gives what all gives"(client) {
    await client.run(
      sql`insert into notes values (1, 'b'), (2, '07'), (3, 'a')`,
    );
    for (
      const query of [
        sql`select id from notes order by body desc`,
        sql`select id from notes order by body limit ${2} offset 1`,
        sql`select id from notes union all select body from notes order by 1 desc`,
        sql`select body from notes union all select 1.0 union all select id from notes`,
        sql`select distinct id % 2, row_number() over (order by body) from notes order by 2 desc`,
        sql`values (1, ';'), (null, null) /* open`,
        sql`pragma table_info(notes)`,
      ]
    ) {
      assert.deepEqual(
        await collect(client.iterate(query)),
        await client.all(query),
        query.sql,
      );
    }
  },

  async "a write with RETURNING reports a commit that fails"(client) {
    await client.run(sql`
      pragma foreign_keys = on;
      create temp table parents (id integer primary key);
      create temp table children (parent references parents deferrable initially deferred)`);
    const write = sql`insert into children values (${5}), (6) returning parent`;
    await fails(() => client.run(write), /FOREIGN KEY/);
    await fails(() => client.all(write), /FOREIGN KEY/);
    await fails(async () => {
      for await (const _ of client.iterate(write)) break;
    }, /FOREIGN KEY/);
    assert.deepEqual(await client.sql`select * from children`, []);
  },

  async "a large rowid is exact"(client) {
    for (const id of [5_000_000_000, 2 ** 53 - 1, 2n ** 63n - 1n]) {
      assert.deepEqual(
        await client.run(
          sql`insert into notes values (${id}, '') returning id`,
        ),
        { rowsAffected: 1, lastInsertRowid: id },
      );
    }
  },

  async "a number beyond the safe integers is a real, and exact"(client) {
    for (
      const x of [
        2 ** 53,
        2 ** 63,
        -6.02e23,
        1.2345678901234567e200,
        Number.MAX_VALUE,
        -Infinity,
      ]
    ) {
      const query = sql`select '?' as a, ${1} as b, ${x}, typeof(${x}) as type`;
      const rows = [{ a: "?", b: 1, "?": x, type: "real" }];
      assert.deepEqual(await client.all(query), rows);
      assert.deepEqual(await collect(client.iterate(query)), rows);
      assert.deepEqual(
        await client.all({
          sql: "select ?2 as a, ?1 as b, -?2 as c",
          args: [1, x],
        }),
        [{ a: x, b: 1, c: -x }],
      );
    }
  },

  async "a value that SQLite would change is refused"(client) {
    const store = (value: unknown) =>
      client.run(sql`insert into notes values (1, ${value})`);
    await fails(() => store(NaN), /Parameter 1: .*NaN as NULL/);
    await fails(() => store(2n ** 63n), /Parameter 1: .*64-bit/);
    await fails(() => store(-(2n ** 63n) - 1n), /Parameter 1: .*64-bit/);
    assert.deepEqual(await ids(client), []);
  },

  async "the maths functions are there"(client) {
    const results = {
      "floor(2.5)": "2.0",
      "floor(7)": "7",
      "ceil('7')": "7",
      "ceil(' 1.5 ')": "2.0",
      "trunc(9223372036854775807)": "9223372036854775807",
      "floor('0x10')": "NULL",
      "floor('')": "NULL",
      "floor(x'31')": "NULL",
      "floor(null)": "NULL",
      "sqrt(-1)": "NULL",
      "sqrt(4)": "2.0",
      "pow(2, '3')": "8.0",
      "pow(1, 9e999)": "1.0",
      "mod(7, 0)": "NULL",
      "mod(-7, 2)": "-1.0",
      "ln(0)": "NULL",
      "log(100)": "2.0",
      "log(2, 8)": "3.0",
      "log(1, 8)": "NULL",
      "degrees(pi())": "180.0",
    };
    for (const [call, quoted] of Object.entries(results)) {
      const rows = await client.all({ sql: `select quote(${call}) as quoted` });
      assert.deepEqual(rows, [{ quoted }], call);
    }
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
