import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { summarise } from "../../tests/support/inference_cases.ts";
import {
  CASE_SCHEMA,
  openSqlite,
  summaries,
} from "../../tests/support/sqlite_engines.ts";

const engine = await openSqlite("definitions", CASE_SCHEMA);

async function describe(sql, ...parameters) {
  return (await engine.describe([{ sql, parameters }]))[0];
}

Deno.test("a column names its origins, outermost first", async () => {
  const { columns } = await describe("select work, work || '' from top_shelf");
  assert.deepEqual(
    columns[0].type.origins.map((one) => Object.values(one).join(".")),
    ["main.top_shelf.work", "main.shelf.title", "main.book.title"],
  );
  assert.equal(columns[1].type.origins, undefined);
});

Deno.test("declared types are aliases, of columns and of parameters", async () => {
  const { columns, parameters } = await describe(
    "select amount, max(at), at || '' from declared where day = ?1",
  );
  assert.deepEqual(
    [...columns, ...parameters].map(({ type }) => type.shape.aliases),
    [["decimal(10, 2)"], ["datetime"], undefined, ["date"]],
  );
  assert.equal(parameters[0].type.origins[0].column, "day");
});

Deno.test("a column's position is where its expression starts", async () => {
  const sql =
    "select '😀',  -id, /* all */ *, v.*, (id) as n, not id from vacant v";
  const { columns } = await describe(sql);
  assert.deepEqual(
    columns.map(({ position }) => sql.slice(position, position + 3)),
    ["'😀", "-id", "*, ", "*, ", "v.*", "v.*", "(id", "not"],
  );
});

Deno.test("a hint settles only what the statement leaves open", async () => {
  const sql = "select ?1 as a, ?2 || '' as b, ?3 as c from book where id = ?4";
  const answer = await describe(
    sql,
    { kind: "bytes" },
    { kind: "integer" },
    { kind: "string", nullable: true },
    { kind: "string" },
  );
  assert.equal(
    summarise(answer, sql, "sqlite"),
    "(Uint8Array, number, string | null, number) at most one { a: Uint8Array; b: string; c: string | null }",
  );
});

Deno.test("a value that SQLite only passes on may be of any kind", async () => {
  const sql = "select coalesce(pages, ?1) as v from book, json_each(?2)";
  const answer = await describe(sql, { kind: "string" }, { kind: "bytes" });
  assert.equal(
    summarise(answer, sql, "sqlite"),
    "(string | null, Uint8Array) many { v: number | string | null }",
  );
});

Deno.test("a value of another kind than expected may be returned as it is", async () => {
  const sql = "select nullif(?1, 2) as a, min('a', ?2) as b, max(1, ?3) as c";
  const answer = await describe(sql, { kind: "string" }, { kind: "boolean" }, {
    kind: "float",
  });
  assert.equal(
    summarise(answer, sql, "sqlite"),
    "(number, string, number) one { a: number | string | null; b: string | number; c: number }",
  );
});

Deno.test("a nullable value for a NOT NULL column is named", async () => {
  const { parameters } = await describe(
    "update author set name = ?1",
    { nullable: true },
  );
  assert.equal(parameters[0].type.nullable, true);
  assert.equal(parameters[0].notNullColumn, "author.name");
});

Deno.test("describing changes nothing", async () => {
  using project = new ScratchProject();
  const before = await engine.relations();
  await summaries(
    engine,
    "drop table author",
    `vacuum into '${project.path("copy.db")}'`,
    `attach '${project.path("other.db")}' as other`,
    ...["", "explain ", "; ", "\uFEFF"].flatMap((start) => [
      `${start}pragma short_column_names = off`,
      `${start}pragma full_column_names = on`,
      `${start}pragma main."hard_heap_limit" = 1`,
    ]),
    "select 1; pragma full_column_names = on",
  );
  assert.deepEqual([...Deno.readDirSync(project.dir)], []);
  assert.deepEqual(await engine.relations(), before);
  assert.deepEqual(await summaries(engine, "select a.name from author a"), [
    "many { name: string }",
  ]);
});

Deno.test("text with no statement returns nothing", async () => {
  assert.deepEqual(await summaries(engine, "", "-- later", ";"), [
    "none",
    "none",
    "none",
  ]);
});

Deno.test("huge statements are described or refused", async () => {
  const chain = Array.from(
    { length: 300 },
    (_, n) => `t${n + 1} as (select v from t${n})`,
  );
  const answers = await summaries(
    engine,
    `select ${"id + ".repeat(900)} 1 as v from book`,
    `select ${"id + ".repeat(2000)} 1 as v from book`,
    `select 1 as v from book where id in (${"1, ".repeat(50_000)} 1)`,
    `insert into vacant (label) values ${"('a'), ".repeat(20_000)} ('a')`,
    `${"select id as v from book union ".repeat(499)} select 1`,
    `with t0(v) as (select 1), ${chain} select v from t300`,
    `select ${"(".repeat(201)}1${")".repeat(201)}`,
  );
  const kinds = answers.map((answer) => /^\w+/.exec(answer)[0]);
  assert.deepEqual(kinds.slice(0, 5), [
    "many",
    "error",
    "many",
    "none",
    "many",
  ]);
  assert.match(answers[5], /^(one|many) \{ v: number/);
  assert.match(answers[6], /nests brackets/);
});

Deno.test("relations are the user's tables and views, in order", async () => {
  const relations = await engine.relations();
  const names = relations.map(({ name }) => name);
  assert.deepEqual(names, names.toSorted());
  assert.deepEqual(names.filter((name) => /^(note|area|sqlite)/.test(name)), [
    "area",
    "note",
  ]);
  const shelf = relations.find(({ name }) => name === "shelf");
  assert.deepEqual(
    shelf.columns.map(({ name, type }) => [name, type.nullable]),
    [["id", false], ["name", false], ["title", true]],
  );
});
