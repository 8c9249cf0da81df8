// The loader's rules, on SQLite, which starts at once. `embedded/gaps_test.ts` has those that only Postgres shows.
import assert from "node:assert/strict";
import { setupErrorOf } from "../../tests/support/postgres_engines.ts";
import { flaggedInput, verdicts } from "../../tests/support/schema_gaps.ts";
import { openSqliteEngine } from "../sqlite/open_sqlite_engine.ts";

const WAITS = { mayWait: true };
const SCRIPT = { mayWait: true, fromCode: "plain" };

function open(files, flags) {
  return openSqliteEngine(flaggedInput("sqlite", files, flags));
}

async function tables(files, flags) {
  const engine = await open(files, flags);
  assert.equal(engine.notice, undefined);
  return (await engine.relations()).map(({ name, columns }) =>
    `${name}(${columns.map(({ name }) => name)})`
  ).join(" ");
}

Deno.test("files in no stated order load, each in its own order", async () => {
  assert.equal(
    await tables({
      "a.sql": `create table copy as select x from base;
        drop table if exists copy; create table copy (y);
        alter table own add late; create table own (x);`,
      "b.sql": "alter table last add z; create table base (x)",
      "c.sql": "create table last (x)",
    }, WAITS),
    "base(x) copy(y) last(x,z) own(x,late)",
  );
});

Deno.test("a statement that waited still has its DROP before it", async () => {
  assert.equal(
    await tables({
      "a.sql": "drop table if exists t; create table t as select new from base",
      "b.sql": "create table t (old); create table base (new)",
    }, WAITS),
    "base(new) t(new)",
  );
});

Deno.test("the root failure is the error", async () => {
  const { message, place } = await setupErrorOf(open({
    "a.sql": "create index i on b (x)",
    "b.sql": "select 1;\ncreate table b as select nope from c",
    "c.sql": "create table c (x)",
  }, WAITS));
  assert.match(message, /^no such column: nope/);
  assert.deepEqual(place, { file: "b.sql", line: 2, column: 26 });
});

Deno.test("what a script has done already is no error, and its DROP keeps its place", async () => {
  assert.equal(
    await tables({
      "a.ts": `alter table t add c; alter table t rename c to d;
        alter table t add b; drop table x; alter table x rename to y;
        alter table t drop column gone;`,
      "b.ts": "create table t (a, b); create table t (a); create table x (a)",
    }, SCRIPT),
    "t(a,b,d) x(a)",
  );
});

Deno.test("a script's other failures are gaps, but for a plain syntax error", async () => {
  const files = {
    "a.ts": `create table t (a); create index i on t (nope);
      create table u as select * from elsewhere; alter table t add b unique`,
  };
  const plain = await open(files, SCRIPT);
  assert.equal(plain.notice.split("\n").length, 3);
  const guarded = await open(files, { fromCode: "guarded" });
  assert.match(
    guarded.notice,
    /^a\.ts:2: this statement does not load \(no such table: elsewhere\)\. Queries that need it \(u\) .*\n.*\(t\.b\)[^\n]*$/,
  );
  await verdicts(guarded, {
    "select a from u": "unchecked",
    "select b from t": "unchecked",
    "select * from t": "unchecked",
    "select count(*), a * 2 from t": "ok",
    "select c from t": "error",
    "select a from uu": "error",
  });

  const broken = { "a.ts": "create index i on t (a,)" };
  assert.equal(await tables(broken, { fromCode: "guarded" }), "");
  assert.equal((await setupErrorOf(open(broken, SCRIPT))).place.column, 24);
});

Deno.test("a statement that could not be read leaves out what it names", async () => {
  const engine = await open({
    "a.ts": `create table notes (a); create table tags (a);
      alter table notes add column ? text; create table logs_? (a);
      create table wide (id, ?); create index i on wide (id)`,
  }, SCRIPT);
  await verdicts(engine, {
    "select anything from notes": "unchecked",
    "select a from notes": "ok",
    "select anything from tags": "error",
    "select a from logs_2024": "unchecked",
    "select id from wide": "unchecked",
    "select a from logs": "error",
  });
});

Deno.test("what SQLite lacks is a notice, and the rest loads", async () => {
  const engine = await open({
    "1.sql": `create table tunes (id integer primary key, sound F32_BLOB(4));
      create index near on tunes (libsql_vector_idx(sound));
      create virtual table sounds using vec0(e float[3]);
      insert into sounds values ('[1,2,3]');
      create view heard as select e from sounds;
      alter table tunes rename to songs;
      create virtual table words using fts5(body, tokenize = 'jieba');`,
  });
  assert.match(engine.notice, /^1\.sql:2: function "libsql_vector_idx" is not/);
  await verdicts(engine, {
    "select id from songs": "ok",
    "select body from words": "ok",
    "select e from sounds": "unchecked",
    "select e from heard": "unchecked",
    "select vector_distance_cos(sound, sound) from songs": "unchecked",
    "select id from vector_top_k('near', 1, 3)": "unchecked",
    "select lowr(id) from songs": "error",
    "select idd from songs": "error",
    "select id from tunes": "error",
  });
  for (
    const sql of [
      "create virtual table v using ftss5(a)",
      "create table t (a); create index i on t (lowr(a))",
      "create virtual table v using vec0(a); create index i on nope (a)",
    ]
  ) await setupErrorOf(open({ "1.sql": sql }));
});
