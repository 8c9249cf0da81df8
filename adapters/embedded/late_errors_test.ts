import assert from "node:assert/strict";
import postgres from "postgres";
import {
  postgresSpec,
  serverEngine,
} from "../../tests/support/postgres_engines.ts";
import {
  PostgresServer,
  TESTED_VERSIONS,
} from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { openEmbeddedEngine } from "./open_embedded_engine.ts";

const SCHEMA = `
  create domain address as text not null;
  create table gardener (id serial primary key, email address default 'a', bio text, kind text, gone date);
  create unique index on gardener (email) where gone is null;
  create unique index on gardener (lower(bio)) where kind = 'x';
  create table plot (id serial primary key, gardener_id int, area int);
  create materialized view total as select count(*) n from plot;
  create materialized view keyed as select 1 n; create unique index on keyed (n);
  create table bed (id int primary key, place int unique deferrable);
  create table shed (id int primary key); create table tool (shed_id int references shed);
  create schema other; grant usage on schema other to public;
  create table other.bed (id int primary key);
  create view areas as select area from plot group by area;
  create schema "Old"; create table "Old"."Plot" (id int);`;

/** Each statement, its values, and the text that is blamed if Postgres refuses it. */
const CASES = [
  ["insert into gardener (email) values ($1) on conflict (email) do nothing", [
    "a",
  ], "conflict"],
  [
    "insert into gardener (email) values ($1) on conflict (email) where gone is null do nothing;",
    ["a"],
  ],
  [
    "with a as (insert into gardener (bio) values ($1) on conflict (bio) do update set bio = $1) select",
    ["a"],
    "conflict",
  ],
  [
    "insert into gardener (bio) values ('a') on conflict (lower(bio)) where kind = $1 do nothing",
    ["x"],
  ],
  [
    "insert into plot (id) values ($1) on conflict (id) do update set area = $2 -- last",
    [1, 2],
  ],
  [
    "select from gardener g left join plot p on p.gardener_id = g.id where g.id = any($1) for update",
    [[1]],
    "for",
  ],
  [
    "select from gardener g left join plot p on p.gardener_id = g.id limit $1 for update of g",
    [1],
  ],
  [
    "insert into bed values (1, $1) on conflict (place) do nothing",
    [1],
    "conflict",
  ],
  [
    "with a as (insert into bed values (1, 1) on conflict do nothing) select",
    [],
    "conflict",
  ],
  ["insert into bed values (1, 1) on conflict (id) do nothing", []],
  ["insert into plot select 9 from bed on conflict do nothing", []],
  ["insert into other.bed select id from bed on conflict do nothing", []],
  ["select from areas for share", [], ""],
  [
    "select from gardener g full join plot p on p.gardener_id = g.id or p.area = $1",
    [1],
    "full",
  ],
  ["select from gardener g full join plot p on p.gardener_id = g.id + $1", [1]],
  ["update total set n = $1", [1], "total"],
  ["update plot set area = (select n from total)", []],
  ["delete from plot_id_seq", [], "plot_id_seq"],
  ["truncate plot, only plotz restart identity", [], "plotz"],
  ['truncate table only plot, "Old"."Plot" cascade', []],
  ["truncate shed", [], "shed"],
  ["truncate tool, shed", []],
  ["truncate shed cascade", []],
  ["truncate areas", [], "areas"],
  ['lock table "Old".Plot in share mode', [], '"Old"'],
  ["lock plot, areas nowait", []],
  ["refresh materialized view concurrently totl", [], "totl"],
  ["refresh materialized view concurrently public.total", [], "public"],
  ["refresh materialized view concurrently keyed", []],
  ["refresh materialized view plot", [], "plot"],
  ["refresh materialized view total with no data", []],
  ["analyze (skip_locked) plot (id, area), plotz", [], "plotz"],
  ["analyze verbose", []],
  ["reindex table plotz", [], "plotz"],
  ["reindex index plot_pkey", []],
  ["cluster plot using plot_pkey", []],
  ["copy plotz (id) to stdout", [], "plotz"],
  ["create table t (a int default $1)", [1], "$1"],
  ["create table t as select $1::int a", [1]],
  ["set local app.id = $1", ["1"], "$1"],
  ["notify channel, $1", ["1"], "$1"],
];

const requests = CASES.map(([sql, values]) => ({
  sql,
  parameters: values.map(() => ({})),
}));

/** The error of each statement when it is really run, if it has one. */
async function realErrors(url) {
  const sql = postgres(url, { max: 1, onnotice() {} });
  const errors = [];
  for (const [text, values] of CASES) {
    await sql`begin`;
    errors.push(
      await sql.unsafe(text, values).then(() => {}, (error) => error),
    );
    await sql`rollback`;
  }
  await sql.end();
  return errors;
}

function assertAgrees(descriptions, errors) {
  CASES.forEach(([sql, , blamed], i) => {
    const { kind, message, position, fallbacks } = descriptions[i];
    assert.equal(!!errors[i], blamed !== undefined, `${sql}: ${errors[i]}`);
    assert.equal(kind, errors[i] ? "error" : "query", `${sql}: ${message}`);
    assert.equal(fallbacks, undefined);
    if (blamed) {
      assert.ok(sql.startsWith(blamed, position), `${sql}: ${position}`);
    }
    if (blamed && !/\$1|areas|view plot|public/.test(blamed + sql.slice(-9))) {
      assert.equal(message, errors[i].message);
    }
  });
}

for (const version of TESTED_VERSIONS) {
  Deno.test(`Postgres ${version}: what fails after parsing is found, and nothing is run`, async () => {
    await using server = await PostgresServer.start(version, {
      settings: { log_statement: "all" },
    });
    const url = await server.createDatabase(SCHEMA);
    await using engine = await serverEngine(url);
    const descriptions = await engine.describe(requests);
    assert.doesNotMatch(server.log(), /explain \([^)]*analy/i);
    assert.deepEqual(
      await server.run(
        "select is_called, (select count(*) from plot) from gardener_id_seq",
        url,
      ),
      [["f", "0"]],
    );
    const errors = await realErrors(url);
    assertAgrees(descriptions, errors);
    assert.match(descriptions.at(-2).hint, /set_config/);
    assert.match(descriptions.at(-1).hint, /pg_notify/);

    await server.run("create role reader login", url);
    await using reader = await serverEngine(
      url.replace("postgres@", "reader@"),
    );
    (await reader.describe(requests)).forEach(({ kind, message }, i) => {
      if (!errors[i]) assert.equal(kind, "query", message);
    });
  });
}

Deno.test("the embedded Postgres finds the same", async () => {
  await using server = await PostgresServer.start(18);
  const errors = await realErrors(await server.createDatabase(SCHEMA));
  using project = new ScratchProject({ "schema.sql": SCHEMA });
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [project.path("schema.sql")] }),
    { cacheSchema: false },
  );
  assertAgrees(await engine.describe(requests), errors);
  await engine.close();
});
