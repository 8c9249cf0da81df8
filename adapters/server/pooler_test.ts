import assert from "node:assert/strict";
import { HAS_PGBOUNCER, PgBouncer } from "../../tests/support/pgbouncer.ts";
import {
  columnsOf,
  postgresSpec,
  serverEngine,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { dumpSchema } from "../dump/dump_schema.ts";
import { openServerEngine } from "./open_server_engine.ts";

Deno.test("behind PgBouncer", { ignore: !HAS_PGBOUNCER }, async (t) => {
  await using server = await PostgresServer.start();
  const database = await server.createDatabase(`
    create table t (in_public int);
    create schema app; create table app.t (in_app int not null);
    create schema "O'd ""d"; create table "O'd ""d".t (in_odd int)`);
  await using pooler = await PgBouncer.start(server, {
    pool_mode: "transaction",
  });
  const url = pooler.url(database);
  using project = new ScratchProject({ "1.sql": "create table a (id int)" });
  const shadowOn = (connectionUrl) =>
    serverEngine({
      kind: "migrations",
      path: project.dir,
      shadow: { connectionUrl },
    });

  await t.step("a search path applies, and is not left behind", async () => {
    for (
      const [parameters, expected] of [
        ["pgbouncer=true&schema=app", "in_app int4"],
        ["search_path=absent,APP", "in_app int4"],
        ["options=-c%20search_path%3Dabsent,%5C%20app", "in_app int4"],
        [`schema=O'd%20"d`, "in_odd int4?"],
        ["", "in_public int4?"],
      ]
    ) {
      await using engine = await serverEngine(`${url}?${parameters}`);
      assert.equal(await columnsOf(engine, "select * from t"), expected);
    }
  });

  await t.step("searchPath comes before the URL's, also in pull", async () => {
    const spec = {
      ...postgresSpec(`${url}?schema=public`),
      searchPath: ["app"],
    };
    const engine = await openServerEngine(spec);
    const columns = await columnsOf(engine, "select * from t");
    await engine.close();
    assert.equal(columns, "in_app int4");
    assert.match((await dumpSchema(spec)).sql, /set search_path to app;\s*$/);
  });

  await t.step("a setting that the pooler refuses is named", async () => {
    const { message } = await setupErrorOf(serverEngine(`${url}?work_mem=1MB`));
    assert.match(message, /work_mem\. The pooler refuses that setting/);
  });

  await t.step("connectionUrl is refused, and nothing is left", async () => {
    await using rotating = await PgBouncer.start(server, {
      pool_mode: "transaction",
      server_round_robin: 1,
    });
    // Two at once make it open two connections, between which it then takes turns.
    await Promise.all(
      [1, 2].map(() =>
        server.run("select pg_sleep(0.2)", rotating.url(database))
      ),
    );
    for (const through of [url, `${url}?schema=app`, rotating.url(database)]) {
      const { message } = await setupErrorOf(shadowOn(through));
      assert.match(message, /transaction mode.*direct or session-mode/);
    }
    assert.deepEqual(
      await server.run(
        `select datname from pg_database where datname like 'safeql%'
         union all select locktype from pg_locks where locktype = 'advisory'`,
      ),
      [],
    );
  });

  await t.step("connectionUrl works in session mode", async () => {
    await using session = await PgBouncer.start(server, {
      pool_mode: "session",
    });
    await using engine = await shadowOn(session.url(database));
    assert.equal(await columnsOf(engine, "select * from a"), "id int4?");
  });
});
