import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { StateCache } from "../../project/cache/state_cache.ts";
import { schemaInput } from "../../project/schema/schema_input.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import {
  type EmbeddedSession,
  openEmbeddedSession,
} from "./embedded_session.ts";
import type { EmbeddedOptions } from "./load_schema.ts";

/** Opens `migrations/` with a cache of the project's own, and counts the statements that ran. */
async function open(
  project: ScratchProject,
  options: Partial<EmbeddedOptions> = {},
  kind: "migrations" | "pulled" = "migrations",
) {
  let ran = 0;
  const path = project.path(kind === "pulled" ? "pulled.sql" : "migrations");
  const session = await openEmbeddedSession(
    schemaInput({
      dialect: "postgres",
      source: { kind, path },
      projectDir: project.dir,
      plugins: [],
    }),
    {
      cacheSchema: true,
      cache: new StateCache(project.path("cache")),
      onProgress: () => ran++,
      ...options,
    },
  );
  return { session, ran, [Symbol.asyncDispose]: () => session.close() };
}

function prepare(session: EmbeddedSession, ...queries: string[]) {
  return session.prepare(queries.map((sql) => ({ sql, parameterOids: [] })));
}

function cachedStates(project: ScratchProject) {
  return readdirSync(project.path("cache/postgres"))
    .filter((name) => name.startsWith("schema-"))
    .map((name) => readFileSync(project.path(`cache/postgres/${name}`)));
}

Deno.test("a session on migrations", async (t) => {
  using project = new ScratchProject({
    "migrations/1.sql": `
      create extension citext;
      create schema app;
      alter database shop set search_path = app, public;
      create role web login password 'role-secret';
      create foreign data wrapper w;
      create server s foreign data wrapper w;
      create user mapping for web server s options (password 'mapping-secret');
      create table app.users (id int primary key, email citext unique);
      create table visits (user_id int references app.users, day int) partition by list (day);
      create table visits_1 partition of visits default;
      insert into app.users values (1, 'row-secret');
      insert into visits values (1, 1);
      create materialized view emails as select email from app.users;
      analyze;
      create temp table scratch (id int);
      set search_path = '';
      set datestyle = 'iso, dmy';`,
  });
  const queries = [
    "select email from users where email = 'a' and id = $1",
    "select nope from users",
    "select * from scratch",
    "select '01/31/2024'::date",
    "select * from emails",
  ];
  await using first = await open(project);
  const answers = await prepare(first.session, ...queries);

  await t.step("describes, with no setting left from a migration", () => {
    assert.deepEqual(
      answers.slice(0, 4).map((a) =>
        a.kind === "failed" ? a.message : a.columns[0].name
      ),
      [
        "email",
        'column "nope" does not exist',
        'relation "scratch" does not exist',
        "date",
      ],
    );
    assert(answers[0].kind === "prepared");
    assert.deepEqual(answers[0].parameterOids, [23]);
    assert.match(answers[0].tree!, /^\{QUERY :commandType 1/);
  });

  await t.step("runs nothing that it describes", async () => {
    await prepare(first.session, "drop table visits");
    assert.deepEqual(await first.session.query("select count(*) from visits"), [
      ["0"],
    ]);
  });

  await t.step("has a collation for any locale, and no other", async () => {
    const found = await prepare(
      first.session,
      `select 'a' collate "de-DE-x-icu"`,
      `select 'a' collate "german"`,
    );
    assert.deepEqual(found.map(({ kind }) => kind), ["prepared", "failed"]);
  });

  await t.step("caches no password and no row", () => {
    const [state] = cachedStates(project);
    for (const secret of ["-secret", "SCRAM-SHA-256$"]) {
      assert(!state.includes(secret), secret);
    }
  });

  await t.step("answers the same from the cache, and without it", async () => {
    await using cached = await open(project);
    await using uncached = await open(project, { cacheSchema: false });
    assert.deepEqual([cached.ran, uncached.ran], [0, first.ran]);
    assert.deepEqual(await prepare(cached.session, ...queries), answers);
    assert.deepEqual(await prepare(uncached.session, ...queries), answers);
  });

  await t.step("restarts after a query that kills it", async () => {
    const deep = `select ${"1 + ".repeat(100_000)}1`;
    const [died, ...rest] = await prepare(first.session, deep, ...queries);
    assert(died.kind === "failed" && died.transient);
    assert.match(died.message, /ran out of stack/);
    assert.deepEqual(rest, answers);
    assert(!process.exitCode);
  });

  await t.step("restarts after a query that exhausts its memory", async () => {
    // Postgres copies the left side of BETWEEN, so each level doubles the tree.
    const doubling = `select ${"(".repeat(30)}length('${"a".repeat(100_000)}')${
      " between 1 and 2)::int".repeat(30)
    }`;
    const [died, ...rest] = await prepare(first.session, doubling, ...queries);
    assert(died.kind === "failed" && died.transient);
    assert.match(died.message, /out of memory/);
    assert.deepEqual(rest, answers);
  });

  await t.step("outlasts thousands of errors", async () => {
    await prepare(first.session, ...Array(3000).fill("select nope"));
    assert.deepEqual(await prepare(first.session, ...queries), answers);
  });
});

Deno.test("a changed schema is loaded anew, and not cached if it holds a password", async () => {
  using project = new ScratchProject({
    "pulled.sql":
      "create schema app; create table app.a (); set search_path to app;",
  });
  await using before = await open(project, {}, "pulled");
  assert.deepEqual(await before.session.query("show search_path"), [["app"]]);

  project.write({
    "pulled.sql":
      "do $$ begin create role web password 'x'; end $$; create table b ();",
  });
  await using after = await open(project, {}, "pulled");
  assert.deepEqual(await after.session.query("select count(*) from b"), [[
    "0",
  ]]);
  assert.equal(cachedStates(project).length, 1);
});
