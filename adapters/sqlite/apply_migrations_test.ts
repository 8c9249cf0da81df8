import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { openSqlite, summaries } from "../../tests/support/sqlite_engines.ts";

async function migrated(files, ...statements) {
  using project = new ScratchProject(files);
  const engine = await openSqlite("migrations", project.dir);
  const names = (await engine.relations()).map(({ name }) => name);
  return [names.join(), ...await summaries(engine, ...statements)];
}

async function failure(sql) {
  const error = await migrated({ "1.sql": "create table t (a);", "2.sql": sql })
    .then(() => assert.fail(sql), (error) => error);
  assert.equal(error.name, "SetupError");
  assert.match(error.place.file, /2\.sql$/);
  return `${error.place.line}:${error.place.column} ${error.message}`;
}

Deno.test("migrations run in order, up sections only", async () => {
  assert.deepEqual(
    await migrated({
      "9_a.sql":
        "-- migrate:up\ncreate table t (a text);\n-- migrate:down\ndrop table t;",
      "10_b.sql":
        "alter table t add b int not null default 0 check (b in (0, 1));\nalter table t rename a to c",
    }, "select * from t"),
    ["schema_migrations,t", "many { c: string | null; b: 0 | 1 }"],
  );
});

for (const name of ["schema", "dump"]) {
  Deno.test(`the output of .${name} loads`, async () => {
    const path = join(import.meta.dirname, `testdata/dumps/${name}.sql`);
    const engine = await openSqlite("definitions", path);
    const names = (await engine.relations()).map(({ name }) => name);
    assert.deepEqual(names, ["area", "post", "search"]);
    assert.deepEqual(
      await summaries(engine, "select rank from search('a')"),
      ["many { rank: number }"],
    );
  });
}

Deno.test("a user's table may be named like a shadow table", async () => {
  const [, answer] = await migrated({
    "1.sql": `create table s_content (n integer not null);
      create virtual table s using fts5(n, content = s_content);`,
  }, "select n from s_content");
  assert.equal(answer, "many { n: number }");
});

Deno.test("transactions may be whole, left open, or begun by the tool", async () => {
  assert.deepEqual(
    await migrated({
      "1.sql":
        "begin; create table a (x); commit; begin; create table no (x); rollback;",
      "2.sql": "commit; pragma foreign_keys = off; begin; create table b (x);",
      "3.sql":
        "begin; savepoint s; create table c (x); release s; end; vacuum;",
    }),
    ["a,b,c"],
  );
});

Deno.test("a table can be rebuilt, as Prisma and Drizzle do it", async () => {
  assert.deepEqual(
    await migrated({
      "1.sql":
        `create table t (id integer primary key); create view v as select id from t;
        create table child (t references t); insert into child values (7);`,
      "2.sql": `pragma legacy_alter_table = on;
        create table new_t (id integer primary key, "n" text not null);
        insert into new_t ("id", "n") select "id", "n" from t;
        drop table t; alter table new_t rename to t; pragma foreign_key_check;`,
    }, "select n from t"),
    ["child,t,v", "many { n: string }"],
  );
});

Deno.test("a migration's settings and temporary tables do not reach checking", async () => {
  assert.deepEqual(
    await migrated(
      {
        "1.sql": `create table t (a text not null);
          pragma full_column_names = on; pragma short_column_names = off; pragma count_changes = on;
          pragma hard_heap_limit = 1; pragma query_only = on;
          create temp table t (b); create temp view v as select 1;`,
      },
      "select * from t",
      "delete from t",
      "select * from v",
    ),
    [
      "t",
      "many { a: string }",
      "none",
      'error at «v»: no such table: v | Did you mean "t"?',
    ],
  );
});

Deno.test("double-quoted strings in a schema are strings", async () => {
  assert.deepEqual(
    await migrated({
      "1.sql":
        `create table t ("s" text not null default "a" check ("s" in ("a", "b")));
        insert into t values ("b");`,
    }, "select s from t"),
    ["t", "many { s: 'a' | 'b' }"],
  );
});

Deno.test("a view whose table is gone spoils nothing else", async () => {
  assert.deepEqual(
    await migrated({
      "1.sql":
        "create table a (x); create table t (x); create view v as select x from t; drop table t;",
    }, "select * from v"),
    [
      "a",
      "error at «v»: no such table: main.t | The error is in the definition of the view v. Recreate it in a migration.",
    ],
  );
});

Deno.test("a broken migration is placed on its token", async () => {
  assert.equal(
    await failure("-- é\ncreate table u (\n  a,,\n  b\n);"),
    '3:5 near ",": syntax error',
  );
  assert.equal(
    await failure("select 1;\nalter table tt add b;"),
    '2:13 no such table: tt. Did you mean "t"?',
  );
  assert.equal(
    await failure("create table t (a)"),
    "1:14 table t already exists",
  );
  assert.match(
    await failure('create index i on t ("b")'),
    /^1:22 no such column/,
  );
  assert.match(await failure("pragma a b"), /^1:10 near "b"/);
  assert.match(
    await failure("create virtual table v using ftss5(e)"),
    /^1:30 no such module: ftss5/,
  );
});

Deno.test("a migration touches no other file", async () => {
  using other = new ScratchProject();
  for (const start of ["", "/**/ ", "select 1;\uFEFF"]) {
    await migrated({
      "1.sql": `${start}VACUUM INTO '${other.path("copy.db")}'`,
    });
    assert.match(
      await failure(
        `${start}attach '${other.path("new.db")}' as n; create table n.t (a)`,
      ),
      /ATTACH opens another database/,
    );
  }
  assert.deepEqual(readdirSync(other.dir), []);
});
