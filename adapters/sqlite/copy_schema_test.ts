import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import * as fc from "fast-check";
import { verdicts } from "../../tests/support/schema_gaps.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import {
  CASE_SCHEMA,
  openSqlite,
  summaries,
} from "../../tests/support/sqlite_engines.ts";
import { readDefinitions } from "./file/read_definitions.ts";

function create(path, sql) {
  const database = new DatabaseSync(path, {
    enableDoubleQuotedStringLiterals: true,
  });
  database.function("slug", { deterministic: true }, (text) => text);
  database.exec(sql);
  return database;
}

function contents(dir) {
  return readdirSync(dir).map((name) => [name, readFileSync(`${dir}/${name}`)]);
}

Deno.test("a database file gives the schema that made it", async () => {
  using project = new ScratchProject();
  const path = project.path("é app.db");
  // VACUUM puts each virtual table after the tables that back it.
  create(
    path,
    `begin; ${readFileSync(CASE_SCHEMA, "utf8")} commit; analyze; vacuum`,
  ).close();
  assert.deepEqual(
    await (await openSqlite("file", path)).relations(),
    await (await openSqlite("definitions", CASE_SCHEMA)).relations(),
  );
});

Deno.test("definitions are read from pages of any size and encoding", () => {
  using project = new ScratchProject();
  const tables = Array.from(
    { length: 200 },
    (_, n) =>
      `create table "é${n}" (a unique default '${
        "😀x".repeat(n * n % 1999)
      }');`,
  );
  for (const size of [512, 4096, 65536]) {
    for (const encoding of ["UTF-8", "UTF-16le", "UTF-16be"]) {
      const path = project.path(`${size}${encoding}.db`);
      const database = create(
        path,
        `pragma page_size = ${size}; pragma encoding = '${encoding}'; pragma auto_vacuum = 1;
         begin; ${
          tables.slice(0, size > 4096 ? 40 : 200).join("")
        } drop table "é7"; commit`,
      );
      const rows = database.prepare(
        "select type, name, sql as text from sqlite_master where sql notnull",
      ).all();
      database.close();
      assert.deepEqual(readDefinitions(path), rows.map((row) => ({ ...row })));
    }
  }
});

Deno.test("a WAL database is read up to its last commit, and left as it is", async () => {
  using project = new ScratchProject();
  using copy = new ScratchProject();
  const path = project.path("app.db");
  const names = async (file, { dir }) => {
    const before = contents(dir);
    const relations = await (await openSqlite("file", file)).relations();
    assert.deepEqual(contents(dir), before);
    return relations.map(({ name }) => name);
  };
  const database = create(
    path,
    `pragma journal_mode = wal; pragma cache_size = 1;
     create table old (a); create table gone (a); pragma wal_checkpoint(restart);
     drop table gone; create table logged (a);
     begin; create table pending (a); insert into pending values (zeroblob(200000));`,
  );
  assert.deepEqual(await names(path, project), ["logged", "old"]);

  // As a crash leaves it: a log, and no shared-memory file.
  for (const end of ["", "-wal"]) {
    copyFileSync(path + end, copy.path(`app.db${end}`));
  }
  assert.deepEqual(await names(copy.path("app.db"), copy), ["logged", "old"]);

  database.close();
  assert.deepEqual(await names(path, project), ["logged", "old"]);
  assert.deepEqual(readdirSync(project.dir), ["app.db"]);
});

Deno.test("what the application adds to SQLite does not stop the rest", async () => {
  using project = new ScratchProject();
  const path = project.path("app.db");
  create(
    path,
    `create table t (a text not null check (a in ("x", "y")), b as (slug(a)), c text collate nocase unique);
     create virtual table v using fts5(a, tokenize = 'ascii')`,
  ).close();
  const bytes = readFileSync(path, "latin1")
    .replace("nocase", "french").replace("using fts5", "using vec0");
  project.write({ "app.db": Uint8Array.from(bytes, (c) => c.charCodeAt(0)) });
  const engine = await openSqlite("file", path);
  const [table] = await summaries(
    engine,
    "select a, b is null as b from t where c = 'é'",
  );
  assert.equal(table, "at most one { a: 'x' | 'y'; b: number }");
  assert.match(engine.notice, /^app\.db: the table "v" .*no such module: vec0/);
  await verdicts(engine, { "select * from v": "unchecked" });
});

Deno.test("a file that is missing or is no database is named, and not created", async () => {
  using project = new ScratchProject({
    "text.db": "create table t (a);\n".repeat(20),
    "short.db": "SQLite format 3\0",
    "empty.db": "",
  });
  const rejects = (name, message) =>
    assert.rejects(openSqlite("file", project.path(name)), {
      name: "SetupError",
      message,
      place: { file: project.path(name) },
    });
  await rejects("missing.db", /does not exist/);
  await rejects(".", /is a folder/);
  await rejects("text.db", /not a SQLite database/);
  await rejects("short.db", /not a SQLite database/);
  const empty = await openSqlite("file", project.path("empty.db"));
  assert.deepEqual(await empty.relations(), []);
  assert.equal(readdirSync(project.dir).length, 3);
});

Deno.test("a damaged file gives a schema or a SetupError", async () => {
  using project = new ScratchProject();
  const path = project.path("app.db");
  const tables = Array.from(
    { length: 12 },
    (_, n) => `create table t${n} (a default '${"x".repeat(n * 70)}');`,
  );
  create(path, `pragma page_size = 512; begin; ${tables.join("")} commit`)
    .close();
  const whole = readFileSync(path);
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), {
        minLength: 30,
      }),
      async (damage) => {
        const bytes = Uint8Array.from(whole);
        for (const [at, byte] of damage) bytes[at] = byte;
        project.write({ "app.db": bytes });
        await openSqlite("file", path).then(
          (engine) => engine.close(),
          (error) => {
            assert.equal(error.name, "SetupError");
            assert.match(error.message, /damaged/);
            refused++;
          },
        );
      },
    ),
    { seed: 1, numRuns: 200 },
  );
  assert.ok(refused > 0);
});

Deno.test("deno lint, which cannot write, checks against a WAL database", async () => {
  using project = new ScratchProject({
    "safeql.config.ts":
      `export default { connections: { dialect: "sqlite", databaseUrl: "data/app.db", targets: [{ tag: "sql" }] } };`,
    "main.ts": "sql`select nmae from t`;\n",
    "data/app.db": "",
  }).link();
  create(
    project.path("data/app.db"),
    "pragma journal_mode = wal; create table t (name text)",
  ).close();
  const { stderr } = await project.deno("lint", "main.ts");
  assert.match(stderr, /no such column: nmae/);
  assert.deepEqual(readdirSync(project.path("data")), ["app.db"]);
});
