import assert from "node:assert/strict";
import postgres from "postgres";
import {
  columnsOf,
  serverEngine,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

Deno.test("shadow databases", async (t) => {
  await using server = await PostgresServer.start(14);
  using project = new ScratchProject({
    "migrations/1_tables.sql":
      "create table t (id int not null);\ncopy t from stdin;\n1\n\\.\nset search_path to '';",
    "migrations/2_more.sql":
      "create index concurrently on t (id); alter table t add name text;",
  });
  const open = (
    databaseName,
    { folder = "migrations", connectionUrl = server.url() } = {},
  ) =>
    serverEngine(
      {
        kind: "migrations",
        path: project.path(folder),
        shadow: { connectionUrl, databaseName },
      },
      project.dir,
    );
  const databases = async (like) =>
    (await server.run(
      `select datname from pg_database where datname like '${like}' order by 1`,
    )).flat();
  const usersOwn = async (name) => {
    await server.run(`create database ${name}`);
    await server.run("create table precious as select 1", server.url(name));
  };
  const assertIntact = async (name) =>
    assert.deepEqual(
      await server.run("select * from precious", server.url(name)),
      [["1"]],
    );

  await t.step(
    "one is built from the migrations, and dropped afterwards",
    async () => {
      {
        await using engine = await open();
        assert.equal(
          await columnsOf(engine, "select * from t"),
          "id int4, name text?",
        );
        const [name] = await databases("safeql%");
        assert.deepEqual(
          await server.run("select id from t", server.url(name)),
          [["1"]],
        );
      }
      assert.deepEqual(await databases("safeql%"), []);
    },
  );

  await t.step(
    "a named one stays, and is rebuilt by the next run",
    async () => {
      const name = `it's "kept"\\`;
      await (await open(name)).close();
      await server.run("drop table t", server.url(name));
      await using engine = await open(name);
      assert.equal(await columnsOf(engine, "select id from t"), "id int4");
      assert.deepEqual(await databases("it%"), [name]);
    },
  );

  await t.step("a database without the mark is never dropped", async () => {
    await usersOwn("mine");
    for (const name of ["mine", "postgres", "template1"]) {
      assert.match(
        (await setupErrorOf(open(name))).message,
        /exists and SafeQL did not create it, so it was left alone/,
      );
    }
    await assertIntact("mine");

    const long = "x".repeat(63);
    await usersOwn(long);
    await setupErrorOf(open(`${long}_and_more`));
    await assertIntact(long);
  });

  await t.step(
    "nor is one that has our derived name, or was renamed from ours",
    async () => {
      const first = await open();
      const [derived] = await databases("safeql%");
      await first.close();
      await usersOwn(derived);
      await (await open()).close();
      await assertIntact(derived);
      await server.run(`drop database ${derived}`);

      await (await open("before")).close();
      await server.run("alter database before rename to adopted");
      await setupErrorOf(open("adopted"));
    },
  );

  await t.step("nor is one of ours that someone is connected to", async () => {
    await (await open("visited")).close();
    await using visitor = postgres(server.url("visited"), { max: 1 });
    await visitor`create table precious as select 1`;
    await (await open("visited")).close();
    await assertIntact("visited");
    assert.deepEqual(await databases("visited%"), ["visited"]);
  });

  await t.step("runs at the same time do not disturb each other", async () => {
    for (const name of [undefined, "contested"]) {
      const engines = await Promise.all(
        ["postgres", "postgres", "mine"].map((database) =>
          open(name, { connectionUrl: server.url(database) })
        ),
      );
      assert.equal((await databases(`${name ?? "safeql"}%`)).length, 3);
      for (const engine of engines) {
        assert.equal(await columnsOf(engine, "select id from t"), "id int4");
        await engine.close();
      }
    }
    assert.deepEqual(await databases("safeql%"), []);
    assert.deepEqual(await databases("contested_%"), []);
  });

  await t.step("what a killed run left is dropped by the next", async () => {
    const killed = await open();
    const [left] = await databases("safeql%");
    await server.run(
      "select pg_terminate_backend(pid, 5000) from pg_stat_activity where application_name = 'safeql'",
    );
    await killed.close();
    assert.deepEqual(await databases("safeql%"), [left]);
    await (await open("another")).close();
    assert.deepEqual(await databases("safeql%"), []);
  });

  await t.step(
    "a broken migration is reported at its place, and leaves nothing",
    async () => {
      project.write({
        "broken/1.sql":
          "create table a (id int);\ncreate table b (id nonsense);",
      });
      const { message, place } = await setupErrorOf(
        open(undefined, { folder: "broken" }),
      );
      assert.match(message, /type "nonsense" does not exist/);
      assert.deepEqual(place, {
        file: project.path("broken/1.sql"),
        line: 2,
        column: 20,
      });
      assert.deepEqual(await databases("safeql%"), []);
    },
  );

  await t.step(
    "a role that an earlier run's migration made is no error",
    async () => {
      project.write({
        "roles/1.sql":
          "begin; create role visitor; create table t (id int); grant select on t to visitor; commit;",
      });
      for (const _ of [1, 2]) {
        await using engine = await open(undefined, { folder: "roles" });
        assert.equal(await columnsOf(engine, "select id from t"), "id int4?");
      }
    },
  );

  await t.step(
    "a migration's statements about other databases leave them alone",
    async () => {
      project.write({
        "dump/1.sql":
          `drop database mine; create database mine; alter database mine set search_path = app;
        create schema app; create table app.t (id int)`,
      });
      await using engine = await open(undefined, { folder: "dump" });
      assert.equal(await columnsOf(engine, "select id from t"), "id int4?");
      await assertIntact("mine");
    },
  );

  await t.step("a role that may not create databases is told so", async () => {
    await server.run("create role plain login");
    const { message } = await setupErrorOf(
      open(undefined, { connectionUrl: server.url("postgres", "plain") }),
    );
    assert.match(
      message,
      /permission denied to create database\. Give connectionUrl a role with CREATEDB/,
    );
  });
});
