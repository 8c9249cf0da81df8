import assert from "node:assert/strict";
import { flaggedInput } from "../../tests/support/schema_gaps.ts";
import { summaries } from "../../tests/support/sqlite_engines.ts";
import { openSqliteEngine } from "./open_sqlite_engine.ts";

function open(schema, functions) {
  const input = flaggedInput("sqlite", { "1.sql": schema });
  return openSqliteEngine({ ...input, functions });
}

const SCHEMA =
  `create table t (id integer primary key, title text not null, s text as (slug(title)));
  create index i on t (Slug(title, 2));
  insert into t (title) values (slug('a'));`;

Deno.test("the application's functions serve the schema and queries", async () => {
  const engine = await open(SCHEMA, {
    slug: "TEXT",
    regexp: "integer",
    length: "text",
    mode: "aggregate real",
  });
  assert.equal(engine.notice, undefined);
  assert.deepEqual(
    await summaries(
      engine,
      "select slug() a, title regexp 'x' b, length(title) c from t",
      "select id, mode(id) filter (where id > 1) m from t",
      "select id, mode(id) over () m from t",
      "select slug(id) over () from t",
    ),
    [
      "many { a: string | null; b: number | null; c: string | null }",
      "one { id: number | null; m: number | null }",
      "many { id: number; m: number | null }",
      'error at «slug(id) over »: slug() may not be used as a window function | If it is an aggregate, declare it in functions as "aggregate text".',
    ],
  );
});

Deno.test("an undeclared function and a bad type name the key", async () => {
  await assert.rejects(open(SCHEMA), /functions: \{ slug: "text" \}/);
  await assert.rejects(open(SCHEMA, { slug: "string" }), {
    name: "SetupError",
    message: /^functions\.slug is "string", which is not a SQLite type/,
  });
});

Deno.test("a database in memory may be attached", async () => {
  const engine = await open(`attach ':memory:' as scratch;
    create table scratch.tallies (n integer not null unique, kind text not null check (kind in ('a')));
    create table twice (n text not null); create table scratch.twice (n integer);`);
  assert.deepEqual(
    await summaries(engine, "select * from scratch.tallies where n = 1"),
    ["at most one { n: number; kind: 'a' }"],
  );
  const [{ fallbacks }] = await engine.describe([
    { sql: "select n from scratch.twice", parameters: [] },
  ]);
  assert.match(fallbacks[0], /several databases have a table "twice"/);
});
