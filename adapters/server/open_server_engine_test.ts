import assert from "node:assert/strict";
import postgres from "postgres";
import {
  columnsOf,
  serverEngine,
  summary,
} from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";

Deno.test("a live database", async (t) => {
  await using server = await PostgresServer.start(18);
  await server.run("create role reader login");
  const asReader = (url) => url.replace("postgres@", "reader@");

  await t.step("describes writes without running them", async () => {
    const url = await server.createDatabase(`
      create table t (id serial primary key); insert into t default values;
      create function wipe() returns int language sql as 'delete from t returning id'`);
    await using engine = await serverEngine(url);
    assert.equal(
      await columnsOf(engine, "insert into t default values returning id"),
      "id int4",
    );
    assert.equal(await columnsOf(engine, "select wipe()"), "wipe int4?");
    for (
      const sql of [
        "delete from t",
        "drop table t",
        "commit",
        "commit; drop table t",
      ]
    ) {
      await columnsOf(engine, sql);
    }
    assert.deepEqual(
      await server.run("select id, last_value from t, t_id_seq", url),
      [["1", "1"]],
    );
  });

  await t.step(
    "cannot be written to by a function that checks a literal",
    async () => {
      const url = await server.createDatabase(`
      create sequence calls;
      create domain counted as int check (nextval('calls') > 0)`);
      await using engine = await serverEngine(url);
      assert.match(
        await columnsOf(engine, "select '{1}'::counted[]"),
        /read-only transaction/,
      );
      assert.deepEqual(await server.run("select is_called from calls", url), [[
        "f",
      ]]);
    },
  );

  await t.step("keeps each answer with its query across errors", async () => {
    const url = await server.createDatabase(`
      create function ok(int) returns bool language plpgsql as 'begin perform 1 from pg_class; return true; end';
      create domain checked as int check (ok(value));
      create table t (a int not null, b text)`);
    await using engine = await serverEngine(url);
    const cases = [
      ["select a from t", "a int4"],
      ["select c from t", 'column "c" does not exist'],
      ["select b from t", "b text?"],
      ["select a from t where '{1}'::checked[] is not null", "a int4"],
      ["selec", 'syntax error at or near "selec"'],
    ];
    const many = Array(60).fill(cases).flat();
    const answers = await engine.describe(
      many.map(([sql]) => ({ sql, parameters: [] })),
    );
    assert.deepEqual(
      answers.map(summary),
      many.map(([, expected]) => expected),
    );
  });

  await t.step(
    "keeps a superuser's queries out of the server's log",
    async () => {
      await using engine = await serverEngine(server.url());
      const before = server.log().length;
      await columnsOf(engine, "select 1 as private_name");
      assert.equal(server.log().slice(before), "");
    },
  );

  await t.step(
    "follows the role's search_path, the URL's, and changes to it",
    async () => {
      const url = await server.createDatabase(`
      create schema one; create table one.t (one int not null);
      create schema two; create table two.t (two int not null);
      grant usage on schema one, two to reader;
      alter role reader set search_path to one`);
      await using engine = await serverEngine(asReader(url));
      assert.equal(await columnsOf(engine, "select * from t"), "one int4");
      for (
        const search of [
          "options=-c%20search_path%3Dtwo",
          "search_path=two",
          "schema=two&connection_limit=5",
        ]
      ) {
        await using other = await serverEngine(`${asReader(url)}?${search}`);
        assert.equal(await columnsOf(other, "select * from t"), "two int4");
      }
      await server.run("alter role reader set search_path to two");
      assert.equal(await columnsOf(engine, "select * from t"), "two int4");
    },
  );

  await t.step("is reached through its socket", async () => {
    const { dir, port } = server;
    for (
      const url of [
        `postgres://postgres@/postgres?host=${dir}&port=${port}`,
        `postgresql://postgres@${
          encodeURIComponent(dir)
        }:${port}/postgres?sslmode=require`,
      ]
    ) {
      await using engine = await serverEngine(url);
      assert.equal(await columnsOf(engine, "select now()"), "now timestamptz");
    }
  });

  await t.step("notices schema changes", async () => {
    const url = await server.createDatabase(
      "create type mood as enum ('calm'); create table t (a int, m mood); create view v as select 1 + a as a from t",
    );
    await using engine = await serverEngine(url);
    assert.equal(await columnsOf(engine, "select a from v"), "a int4?");
    await server.run("alter table t alter a set not null", url);
    assert.equal(await columnsOf(engine, "select a from v"), "a int4");
    await server.run(
      "create or replace view v as select nullif(a, 0) as a from t",
      url,
    );
    assert.equal(await columnsOf(engine, "select a from v"), "a int4?");

    const labels = async () =>
      (await engine.describe([{ sql: "select m from t", parameters: [] }]))[0]
        .columns[0].type.shape.labels;
    assert.deepEqual(await labels(), ["calm"]);
    await server.run("alter type mood add value 'busy'", url);
    assert.deepEqual(await labels(), ["calm", "busy"]);
  });

  await t.step(
    "reports the queries on a locked table, and checks the others",
    async () => {
      const url = await server.createDatabase(
        "create table busy (a int not null); create table free (b int not null)",
      );
      await using engine = await serverEngine(url);
      await using other = postgres(url, { max: 1 });
      await other.unsafe("begin; lock table busy");

      const queries = [
        ...Array(100).fill("select a from busy"),
        "select b from free",
      ];
      const answers = await engine.describe(
        queries.map((sql) => ({ sql, parameters: [] })),
      );
      assert.equal(summary(answers.pop()), "b int4");
      for (const answer of answers) {
        assert.match(answer.message, /another session holds a lock/);
        assert.equal(answer.transient, true);
      }
      assert.deepEqual((await engine.relations()).map(({ name }) => name), [
        "busy",
        "free",
      ]);

      await other.unsafe("rollback");
      assert.equal(await columnsOf(engine, "select a from busy"), "a int4");
    },
  );

  await t.step("waits for a brief lock, and holds none itself", async () => {
    const url = await server.createDatabase("create table t (a int not null)");
    await using engine = await serverEngine(url);
    const migration = server.run(
      "lock table t; select pg_sleep(0.4); alter table t add b text",
      url,
    );
    while (
      (await server.run(
        "select from pg_stat_activity where wait_event = 'PgSleep'",
      )).length === 0
    ) continue;
    assert.equal(await columnsOf(engine, "select * from t"), "a int4, b text?");
    await migration;
    await server.run("begin; lock table t nowait; commit", url);
  });
});
