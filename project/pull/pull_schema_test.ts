import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import postgres from "postgres";
import { splitStatements } from "@safeql/core/internal/sql";
import {
  columnsOf,
  postgresSpec,
  pulledEngine,
  serverEngine,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { pullSchema } from "./pull_schema.ts";

const fixture = (name) =>
  readFileSync(new URL(`testdata/${name}`, import.meta.url), "utf8");
const requests = splitStatements(fixture("rich_queries.sql"), "postgres")
  .map(({ text }) => ({ sql: text, parameters: [] }));

/** The pulled schema must answer as the live one does. Returns what was pulled. */
async function assertSameAnswers(url, requests) {
  const pulled = await pullSchema(postgresSpec(url));
  await using live = await serverEngine(url);
  await using offline = await pulledEngine(pulled.text);
  assert.deepEqual(await offline.relations(), await live.relations());
  const [actual, expected] = [
    await offline.describe(requests),
    await live.describe(requests),
  ];
  // The wording of errors differs between versions.
  const essence = (answer) => answer.kind === "error" ? "error" : answer;
  requests.forEach(({ sql }, i) =>
    assert.deepEqual({ [sql]: essence(actual[i]) }, {
      [sql]: essence(expected[i]),
    })
  );
  return {
    ...pulled,
    errors: expected.filter(({ kind }) => kind === "error").length,
  };
}

for (const version of [14, 18]) {
  Deno.test(`a schema pulled from Postgres ${version}`, async (t) => {
    await using server = await PostgresServer.start(version);
    const url = await server.createDatabase(fixture("rich_schema.sql"));
    await server.run(
      `create role reader login; alter role reader set search_path to "$user", shop, public;
       grant usage on schema shop, "Odd ""schema""" to reader`,
      url,
    );
    const readerUrl = url.replace("postgres@", "reader@");

    await t.step(
      "gives the types of the live one, and holds no secrets",
      async () => {
        const { text, warnings, errors } = await assertSameAnswers(
          readerUrl,
          requests,
        );
        assert.equal(errors, 6);
        assert.deepEqual(warnings, []);
        assert.doesNotMatch(text, /secret-in|reader/);
      },
    );

    if (version === 14) return;

    await t.step(
      "does not depend on the order of creation, the rows or the session",
      async () => {
        const statements = [
          "create table b (id int primary key, at timestamptz default '2020-01-02 03:04Z')",
          "create type z as enum ('x')",
          "create table a (id int unique)",
        ];
        const first = await server.createDatabase(statements.join(";"));
        const second = await server.createDatabase(
          [...statements.toReversed(), "insert into a values (1)"].join(";"),
        );
        assert.equal(
          (await pullSchema(
            postgresSpec(`${second}?timezone=Asia/Tokyo&datestyle=German`),
          )).text,
          (await pullSchema(postgresSpec(first))).text,
        );
      },
    );

    await t.step("keeps what only later versions have", async () => {
      const url = await server.createDatabase(`
        create extension btree_gist;
        create table t (
          id int, loose int, own int not null no inherit, twice int generated always as (id * 2) virtual,
          during int4range, primary key (id, during without overlaps), unique nulls not distinct (own),
          kind text not null check (kind in ('a')) not enforced);
        alter table t add not null loose not valid;
        create table child () inherits (t)`);
      const queries = [
        "select * from t",
        "select * from child",
        "select * from only t where own = $1",
      ];
      const { warnings } = await assertSameAnswers(
        url,
        queries.map((sql) => ({ sql, parameters: [] })),
      );
      assert.deepEqual(warnings, []);
    });

    await t.step(
      "declares the parts of an extension that the embedded Postgres lacks",
      async () => {
        // Renaming it makes it unknown there, as PostGIS is.
        const url = await server.createDatabase(`
        create extension ltree; update pg_extension set extname = 'exotic' where extname = 'ltree';
        create table t (path ltree primary key default 'a.b');
        create view v as select path, nlevel(path) as depth from t where path <@ 'a' order by path`);
        const queries = [
          "select * from v",
          "select path || 'x'::text as longer from t where path = $1",
        ];
        const { warnings } = await assertSameAnswers(
          url,
          queries.map((sql) => ({ sql, parameters: [] })),
        );
        assert.equal(warnings.length, 1);
        assert.match(
          warnings[0],
          /^extension exotic is not in the embedded Postgres/,
        );
      },
    );

    await t.step(
      "widens a view that the embedded Postgres refuses, and says so",
      async () => {
        const url = await server.createDatabase(`
        create function pg_catalog.vendor_id() returns int language sql as 'select 1';
        create view v as select 1 as one, vendor_id() as id`);
        const { text, warnings } = await pullSchema(postgresSpec(url));
        assert.match(
          warnings.join(),
          /^view public\.v is a table whose columns are all nullable; .*vendor_id/,
        );
        await using engine = await pulledEngine(text);
        assert.equal(
          await columnsOf(engine, "select * from v"),
          "one int4?, id int4?",
        );
      },
    );

    await t.step("is not waited for when a table is locked", async () => {
      await using other = postgres(url, { max: 1 });
      await other.unsafe("begin; lock table shop.customer");
      const { message } = await setupErrorOf(pullSchema(postgresSpec(url)));
      assert.match(message, /another session holds a lock/);
    });
  });
}
