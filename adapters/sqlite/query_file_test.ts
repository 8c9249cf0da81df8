import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { readQueryFile } from "../../core/query_file/mod.ts";
import { summarise } from "../../tests/support/inference_cases.ts";
import { CASE_SCHEMA, openSqlite } from "../../tests/support/sqlite_engines.ts";
import { requestsOf } from "../../tests/support/query_requests.ts";

const engine = await openSqlite("definitions", CASE_SCHEMA);

async function describe(text) {
  const [request] = requestsOf(readQueryFile(text, "query.sql", "sqlite"));
  const [answer] = await engine.describe([request]);
  return { answer, sql: request.sql };
}

async function assertResults(cases) {
  for (const [text, expected] of cases) {
    const { answer, sql } = await describe(text);
    assert.equal(
      summarise({ ...answer, parameters: [] }, sql, "sqlite"),
      expected,
      text,
    );
  }
}

Deno.test("a list may be empty", () =>
  assertResults([
    [
      "select bio from author where bio not in (:a)",
      "many { bio: string | null }",
    ],
    [
      "select bio from author where not (bio in (:a))",
      "many { bio: string | null }",
    ],
    [
      "select bio from author where (bio in (:a)) is not null",
      "many { bio: string | null }",
    ],
    [
      "select case when bio not in (:a) then bio else '' end as v from author",
      "many { v: string | null }",
    ],
    [
      "select b.id from author a left join book b on a.id = author_id where b.id not in (:a)",
      "many { id: number | null }",
    ],
    ["select bio from author where bio in (:a)", "many { bio: string }"],
    [
      "select bio from author where bio not in (:a, 'x')",
      "many { bio: string }",
    ],
    ["select name from author where id in (:a)", "many { name: string }"],
  ]));

Deno.test("a null list makes IN null, though its members are not", async () => {
  await assertResults([
    ["select id in (:a?) as v from author", "many { v: number | null }"],
    ["select id in (:a) as v from author", "many { v: number }"],
  ]);
  const { answer } = await describe("select 1 from author where id in (:a?)");
  assert.equal(answer.parameters[0].type.nullable, false);
});

Deno.test("a column's key is the one that SQLite gives the text as it is sent", async () => {
  const database = new DatabaseSync(":memory:");
  for (
    const [text, sent] of [
      [
        "select exists(select 1 where 1 = :a)",
        "select exists(select 1 where 1 = ?)",
      ],
      [
        "select :a || '?1' || :a, :b as \"?1\"",
        "select ? || '?1' || ?, ? as \"?1\"",
      ],
      [
        "select * from (select :a + 1, :b + 1)",
        "select * from (select ? + 1, ? + 1)",
      ],
      ["select 1 +\r\n 2", "select 1 +\n 2"],
    ]
  ) {
    const { answer } = await describe(text);
    assert.deepEqual(
      answer.columns.map(({ name }) => name),
      database.prepare(sent).columns().map(({ name }) => name),
    );
  }
});

Deno.test("text that is sent as it is written keeps its keys", async () => {
  const [{ columns }] = await engine.describe([{
    sql: "select ?1 + 1, :a",
    parameters: [],
  }]);
  assert.deepEqual(columns.map(({ name }) => name), ["?1 + 1", ":a"]);
});

Deno.test("a column whose key would hold a list needs an alias", async () => {
  for (
    const text of ["select 1, 2 in (:a)", "select * from (select 2 in (:a))"]
  ) {
    const { answer, sql } = await describe(text);
    assert.match(
      summarise(answer, sql, "sqlite"),
      /^error at «(2 in|\*).* with AS/,
    );
  }
});
