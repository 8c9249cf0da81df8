import assert from "node:assert/strict";
import { readsAsStatement, STATEMENT_OPENING } from "./reads_as_statement.ts";

Deno.test("statements are found, in any layout", () => {
  const statements = [
    "select id from users",
    "SELECT*FROM users",
    "Select * From Users",
    "\n  -- note\n  /* more */ (select a from b) union (select c from d)",
    'select u.id from "public"."User" as u left join b on true',
    "select count(*) from (select 1) t",
    "select a, b from t for update",
    "select 1",
    "select pg_notify($1, $2)",
    "insert or replace into [a b] (c) values (?)",
    "replace into t values (1)",
    "insert into t default values",
    "update only t x set (a, b) = (1, 2)",
    "delete from t",
    "with recursive r(n) as materialized (select 1) select * from r",
    "merge into t using s on true",
    "create unique index if not exists i on t (a)",
    "create virtual table t using fts5(a)",
    "alter table t add column a",
    "drop table if exists t;",
    "pragma table_info(t)",
  ];
  assert.deepEqual(statements.filter((it) => !readsAsStatement(it)), []);
  const unseen = statements.flatMap((it) => [JSON.stringify(it), `\`${it}\``])
    .filter((code) => code.search(STATEMENT_OPENING) !== 0);
  assert.deepEqual(unseen, []);
});

Deno.test("sentences are not", () => {
  const sentences = [
    "select",
    "Select a file from the list",
    "select a colour from palette",
    "Select items from library",
    "select everything you want from this page",
    "Select one of these",
    "update your settings",
    "update failed, set aside",
    "Delete from library",
    "delete from the cache",
    "delete from cache failed twice",
    "Insert into document",
    "with love, as always",
    "create table of contents",
    "Create view",
    "drop table here to import it",
    "select option:checked",
  ];
  assert.deepEqual(sentences.filter(readsAsStatement), []);
});

Deno.test("a long name or a long run does not stall it", () => {
  for (
    const tail of [
      "a".repeat(5000) + " !",
      "a.".repeat(5000),
      "-- ".repeat(5000),
      "from ".repeat(3000) + "!",
    ]
  ) {
    assert.equal(readsAsStatement(`update ${tail}`), false);
    assert.equal(readsAsStatement(`create table ${tail}`), false);
  }
});
