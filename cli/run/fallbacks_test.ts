import assert from "node:assert/strict";
import { FaultyProxy } from "../../tests/support/faulty_proxy.ts";
import {
  NOTES_TABLE,
  notesProject,
} from "../../tests/support/notes_project.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";

const FILES = {
  "a.ts": "\nsql<{ id: number | null }>`select id from notes`;",
  "sql/one.sql":
    "/** @name one */ select 1 as a; /** @name two */ select 2 as a",
};

Deno.test("a server that tells us less than we need", async (t) => {
  await using server = await PostgresServer.start(18);
  await using proxy = await FaultyProxy.start(server.port);
  using project = notesProject(FILES, {
    dialect: "postgres",
    migrationsDir: undefined,
    databaseUrl: proxy.url(await server.createDatabase(NOTES_TABLE)),
    queries: "sql",
  });

  await t.step(
    "gets one notice if it is newer than we have tested",
    async () => {
      assert.equal((await project.safeql("generate")).stderr, "");
      proxy.rewrite("server_version\x0018", "server_version\x0019");
      const { stderr } = await project.safeql("check");
      assert.equal(stderr.match(/Postgres 19.*tested up to 18/g)?.length, 1);
    },
  );

  proxy.rewrite("parse tree:", "other text:");
  await t.step("is an error under test", async () => {
    const { code, stdout } = await project.safeql("check", "a.ts");
    assert.equal(code, 1);
    assert.match(stdout, /Fallback: The server does not show/);
  });

  project.env.SAFEQL_FALLBACKS = "";
  await t.step("is otherwise counted, and explained on request", async () => {
    const generated = await project.safeql("generate");
    assert.equal(generated.stderr.match(/does not show/g)?.length, 1);
    const { code, stdout } = await project.safeql("check");
    assert.equal(code, 0);
    assert.match(stdout, /3 queries fell back to looser checks \(--verbose/);
    const verbose = await project.safeql("check", "--verbose");
    assert.match(verbose.stdout, /^a\.ts:2:1: fallback: The server does not/m);
    project.env.SAFEQL_DEBUG = "1";
    assert.match(
      (await project.safeql("check")).stderr,
      /fallback: The server does not .* In: select id from notes/,
    );
  });
});

for (const [dialect, mark] of [["postgres", "$1"], ["sqlite", "?1"]]) {
  Deno.test(`SAFEQL_DEBUG logs ${dialect} statements and times, and no password`, async () => {
    using project = notesProject({
      "a.ts": "sql`delete from notes where id = ${1}`;" +
        "sql`alter role app password 'hunter2'`;" +
        "sql`update notes set body = 'postgres://app:hunter2@db password=hunter2'`;",
    }, { dialect });
    const check = () =>
      project.safeql("check", "--no-cache", "--format", "json");
    const quiet = await check();
    assert.equal(quiet.stderr, "");
    project.env.SAFEQL_DEBUG = "1";
    const { stdout, stderr } = await check();
    assert.equal(stdout, quiet.stdout);
    assert.ok(
      stderr.includes(`prepare: delete from notes where id = ${mark}\n`),
    );
    for (
      const phase of ["load config", "load schema", "check files", "total"]
    ) {
      assert.match(stderr, new RegExp(`${phase}: \\d+ ms`));
    }
    assert.match(stderr, /alter role app password \*\*\*/);
    assert.doesNotMatch(stderr, /hunter2/);
  });
}
