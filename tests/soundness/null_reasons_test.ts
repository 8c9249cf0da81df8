import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import { CASE_SCHEMA, openSqlite } from "../support/sqlite_engines.ts";

const JOINED = "from author a left join book b on b.author_id = a.id";
const NO_BOOK = 'the left join to "book" may find no row';
const NO_BIO = "author.bio has no NOT NULL";
const NO_PAGES = "book.pages has no NOT NULL";

const STANDARD = {
  "select name from author": undefined,
  "select bio from author": NO_BIO,
  [`select b.pages ${JOINED}`]: NO_BOOK,
  [`select a.bio || upper(b.title) ${JOINED}`]: NO_BOOK,
  [`select b.pages ${JOINED} where b.id > 0`]: NO_PAGES,
  [`select case when b.id is null then 0 else b.pages end ${JOINED}`]: NO_PAGES,
  [`select coalesce(b.title, '') || a.bio ${JOINED}`]: NO_BIO,
  [`select max(b.title) ${JOINED} group by a.id`]: NO_BOOK,
  "select title from shelf": NO_BOOK,
  "select name from author union select title from shelf": NO_BOOK,
  "select bio from author intersect select title from shelf": NO_BIO,
  "with t as (select bio from author) select bio from t": NO_BIO,
  "with t as (select 1 x from book) select x from author left join t on true":
    'the left join to "t" may find no row',
  "select x from author left join (select 1 x) s on x = id":
    'the left join to "s" may find no row',
  "select name from author right join book on author.id = editor_id":
    'the right join may find no row of "author"',
  [
    `with recursive t (x, y) as (select name, bio from author union select y, x from t)
    select x from t`
  ]: NO_BIO,
  "select max(pages) from book": "max() of no rows is null",
  "select max(pages) from book group by author_id": NO_PAGES,
  "select max(id) filter (where price > 1) from book group by author_id":
    "max() is null when no row passes its FILTER",
  "select lag(id) over () from book":
    "lag() may find no row, and has no default",
  "select first_value(pages) over () from book": NO_PAGES,
  "select (select title from book limit 1)": "the subquery may find no row",
  "select 1 in (select pages from book)": NO_PAGES,
  "select nullif(name, '') from author":
    "nullif() gives null when its arguments are equal",
  "select case when id > 1 then name end from author": "the CASE has no ELSE",
  "select case when id > 1 then name else null end from author":
    "the query gives NULL for it",
  "select meta ->> 'a' from author":
    "->> gives null if the JSON lacks the key, or has null there",
  "select coalesce($1, null) || name from author": "the parameter may be null",
  "delete from author returning bio": NO_BIO,
};

async function assertReasons(engine, reasons) {
  const statements = Object.keys(reasons);
  const answers = await engine.describe(
    statements.map((sql) => ({ sql, parameters: [] })),
  );
  await engine.close();
  const found = answers.map((answer, i) => [
    statements[i],
    answer.message ?? answer.columns[0].nullReason,
  ]);
  assert.deepEqual(Object.fromEntries(found), reasons);
}

Deno.test("Postgres: a nullable column says why", async () => {
  const schema = new URL("testdata/postgres/schema.sql", import.meta.url);
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [fileURLToPath(schema)] }),
    { cacheSchema: false },
  );
  await assertReasons(engine, {
    ...STANDARD,
    [`select b ${JOINED}`]: NO_BOOK,
    "select longest from tally": NO_PAGES,
    "select array_length(tags, 1) from author":
      "the function array_length() may return null",
    "select meta #> '{a}' from author": "the operator #> may give null",
    "select name from author group by rollup (name)":
      "a grouping set leaves it out",
  });
});

Deno.test("SQLite: a nullable column says why", async () => {
  await assertReasons(await openSqlite("definitions", CASE_SCHEMA), {
    ...STANDARD,
    "select code from loose":
      "SQLite lets the primary key loose.code hold null. Add NOT NULL, or set trustPrimaryKeys",
    "select id / author_id from book":
      "SQLite gives null for a division by zero",
    "select unicode(name) from author":
      "the function unicode() may return null",
    "select name, count(*) from author":
      "an aggregate query gives a row even when it reads none",
  });
});
