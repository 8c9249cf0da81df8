// The real libraries, in a real child process. Most cases use SQLite, which starts at once.
import assert from "node:assert/strict";
import { readdirSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { setupErrorOf } from "../../tests/support/postgres_engines.ts";
import {
  programProject,
  toolModules,
} from "../../tests/support/program_project.ts";
import { openEngine } from "../engine/open_engine.ts";
import { invalidateFileCaches } from "../files/invalidate.ts";
import { preparedInput, schemaInput } from "../schema/schema_input.ts";
import { schemaVersion } from "../schema/schema_version.ts";
import { findPrograms } from "./find_programs.ts";
import { runPrograms } from "./run_programs.ts";

function specOf(project, dialect, more = {}) {
  invalidateFileCaches();
  const source = { kind: "migrations", path: project.path("migrations") };
  return { dialect, source, projectDir: project.dir, plugins: [], ...more };
}

/** The tables of the engine that the migrations build, and its notice. */
async function load(project, dialect, more) {
  const spec = specOf(project, dialect, more);
  const engine = await openEngine(spec, { cacheSchema: false });
  const tables = (await engine.relations()).map(({ name, columns }) =>
    `${name}(${columns.map(({ name }) => name)})`
  );
  await engine.close();
  return { tables: tables.sort().join(" "), notice: engine.notice };
}

async function statements(project, dialect, cacheSchema = false) {
  const spec = specOf(project, dialect);
  const { input } = await preparedInput(spec, { cacheSchema });
  return input.readStatements().map(({ text }) => text).join(";\n");
}

async function failure(project, running) {
  const { message, place } = await setupErrorOf(running);
  const file = relative(project.dir, place.file).replaceAll("\\", "/");
  return `${[file, place.line].filter(Boolean).join(":")}: ${message}`;
}

const knex = (body, head = "") =>
  `${head}\nexports.up = async (knex) => {\n${body}\n}; // knex.schema`;

Deno.test("Kysely builds Postgres from TypeScript, with a setup file and the project's options", async () => {
  using project = programProject(["kysely"], {
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "kinds.ts": 'export enum Kind { Jar = "jar" }',
    "migrate.ts": `new Migrator({ migrationTableName: "applied",
      db: new Kysely({ plugins: [new CamelCasePlugin()] }) }); throw 1;`,
    "setup.sql":
      "create table glazes (name text); insert into glazes values ('ash')",
    "migrations/index.ts": "throw new Error('not a migration')",
    "migrations/1-pots.ts": `import { Kysely, sql } from "kysely";
      import { Kind } from "@/kinds";
      const table = await Promise.resolve("clayPots");
      export async function up(db: Kysely<any>) {
        const { name } = await db.selectFrom("glazes").selectAll().executeTakeFirst();
        await db.schema.createTable(table)
          .addColumn("id", "uuid", (c) => c.primaryKey().defaultTo(sql\`gen_random_uuid()\`))
          .addColumn("parentId", "uuid", (c) => c.references("clayPots.id"))
          .addColumn(Kind.Jar, "text").addColumn(name, "text").execute();
        const { id } = await db.insertInto(table).defaultValues().returning("id").executeTakeFirst();
        await db.insertInto(table).values({ parentId: id }).execute();
        await sql\`create index concurrently on clay_pots (jar)\`.execute(db);
        await sql\`grant select on clay_pots to potter\`.execute(db);
        await sql\`create table shelves (name text); insert into shelves values ('top')\`.execute(db);
      }`,
  });
  const setup = [project.path("setup.sql")];
  assert.deepEqual(await load(project, "postgres", { setup }), {
    tables:
      "applied(name,timestamp) clay_pots(id,parent_id,jar,ash) glazes(name) kysely_migration_lock(id,is_locked) shelves(name)",
    notice: undefined,
  });
});

Deno.test("programs get a platform, a search path and the allowances for extensions", async () => {
  using project = programProject(["knex"], {
    "migrations/1.js": knex(`
      await knex.raw("create schema app; create extension hll");
      await knex.schema.createTable("visits", (t) => t.uuid("who").references("id").inTable("auth.users"));
      await knex.raw("create view totals as select hll_empty()");
      await knex.raw("alter table app.visits add at date");`),
  });
  const options = { platform: "supabase", searchPath: ["app", "public"] };
  const { tables, notice } = await load(project, "postgres", options);
  assert.match(tables, /\bvisits\(who,at\)/);
  assert.match(notice, /1\.js:4: extension "hll" .*totals/);
});

Deno.test("Knex's run on Postgres keeps what shaped the schema, and nothing else", async () => {
  using project = programProject(["knex"], {
    "migrations/1.js": knex(`
      await knex.raw("create schema app; set search_path to app, public");
      await knex.schema.createTable("kilns", (t) => t.text("name"));
      await knex("kilns").insert({ name: "gas" });
      await knex.raw("do $$ begin execute format('create table %I ()', (select name from kilns)); end $$");
      await knex("kilns").insert({ name: "wood" });
      await knex.transaction(async (trx) => {
        await trx.raw("create table undone ()");
        throw new Error("no");
      }).catch(() => {});
      await knex.raw("create table kilns ()").catch(() => {});
      await knex.raw("create role potter password 'hunter2'");
      const { rows: [row] } = await knex.raw("select array[1, 2] as list, '{\\"a\\": true}'::jsonb as json");
      await knex.raw(\`create table t_\${row.list[1] + 1}_\${row.json.a} ()\`);`),
  });
  const sql = await statements(project, "postgres");
  assert.match(sql, /set search_path[^]*'gas'[^]*do \$\$[^]*table t_3_true/);
  assert.doesNotMatch(sql, /wood|undone|kilns \(\)|hunter2/);
});

for (const name of ["node-pg-migrate", "node-pg-migrate-5"]) {
  Deno.test(`${name} runs scripts and SQL files in one order`, async () => {
    using project = programProject(["pg"], {
      "migrations/1700000000001_a.cjs":
        `exports.shorthands = { key: { type: "serial" } };
        exports.up = (pgm, done) => { pgm.createTable("a", { id: "key" }); setTimeout(done); };`,
      "migrations/1700000000002_b.sql":
        "-- Up Migration\nalter table a add b int;\n-- Down Migration\ndrop table a;",
      "migrations/1700000000003_c.mts": `export const up = async (pgm: any) => {
        const [{ n }] = await pgm.db.select("select $1::int + count(b)::int as n from a", [3]);
        pgm.addColumns("a", { ["c" + n]: "key" }); };`,
    });
    const link = project.path("node_modules/node-pg-migrate");
    symlinkSync(join(toolModules(), name), link, "junction");
    const sql = await statements(project, "postgres");
    assert.match(sql, /"pgmigrations"[^]*"id" serial[^]*add b[^]*"c3" serial/);
    assert.doesNotMatch(sql, /drop/);
  });
}

Deno.test("ley hands over postgres.js, and a failure has its line", async () => {
  using project = programProject(["ley", "postgres"], {
    "migrations/9-a.ts": `export async function up(sql) {
      await sql\`create table a (id int, ok boolean)\`;
      await sql\`insert into a \${sql({ id: 1, ok: true })}\`; }`,
    "migrations/10-b.ts": `export async function up(sql) {
      const [{ id }] = await sql\`select id from a where ok = \${true}\`;
      if (id === 1) await sql\`create view v as
        select idd from a\`; }`,
  });
  assert.match(
    await failure(project, statements(project, "postgres")),
    /^migrations\/10-b\.ts:4: column "idd" does not exist\. Perhaps/,
  );
});

Deno.test("postgres-shift runs its numbered folders", async () => {
  using project = programProject(["postgres-shift", "postgres"], {
    "migrations/00001_a/index.sql": "create table a (); create table b ();",
    "migrations/00002_c/index.js":
      "export default async (sql) => { await sql`alter table b add c int`; }",
  });
  assert.match(
    await statements(project, "postgres"),
    /^create table migrations [^]*create table b \(\);\nalter table b add c int$/,
  );
});

Deno.test("Knex and Kysely build SQLite", async () => {
  using project = programProject(["knex", "kysely"], {
    "knexfile.js": `module.exports = { client: "better-sqlite3", connection: {},
      migrations: { tableName: "done" } }; throw 1;`,
    "migrations/1.js": knex(`
      console.log("noise"); process.stdout.write("more");
      await knex.schema.createTable("a", (t) => { t.increments(); t.text("b"); t.text("c"); });
      const [id] = await knex("a").insert({ b: "x" });
      await knex.schema.alterTable("a", (t) => t.dropColumn("c"));
      await knex.schema.alterTable("a", (t) => t.text(knex.client.config.client + id));`),
  });
  assert.match(
    (await load(project, "sqlite")).tables,
    /^a\(id,b,better-sqlite31\) done\(.*done_lock\(/,
  );
  project.write({
    "migrations/1.js": `import "kysely"; export default { up: (db) =>
      db.schema.createTable("k").addColumn("id", "integer").execute() };`,
  });
  assert.match((await load(project, "sqlite")).tables, /^k\(id\) kysely_m/);
});

Deno.test("a failure names the file, the line and the cause", async () => {
  using project = programProject(["knex", "kysely"], {});
  const missing = 'const lib = require("absent");';
  const cases = [
    [
      knex("await knex.schema.alterTable('nope', (t) => t.text('a'))"),
      /:3: no such table: nope/,
    ],
    [
      knex("throw new Error('postgres://u:hunter2@db/x')"),
      /:3: This migration failed: postgres:\/\/u:\*\*\*@db\/x\. Correct/,
    ],
    [knex("process.exit(0)"), /:3: .* called process\.exit\(0\)/],
    [
      'import "kysely"; export const up = () => new Promise(() => {});',
      /js: .* nothing will settle/,
    ],
    [knex("let = = 1", "export {}"), /:3: .* Correct the syntax/],
    [
      knex(
        "await knex.raw(`create table t_${lib.id().slice(4)} (a)`)",
        missing,
      ),
      /js: This migration needs absent, which is not installed\. Install it/,
    ],
    [knex("await lib.addTimestamps(knex)", missing), /:3: .* needs absent/],
    [knex("if (lib.isOn) return", missing), /:3: .* needs absent/],
  ];
  for (const [text, expected] of cases) {
    project.write({ "migrations/1.js": text });
    const said = await failure(project, statements(project, "sqlite"));
    assert.match(said, /^migrations\/1\.js/);
    assert.match(said, expected);
  }

  project.write({ "migrations/1.js": knex("for (;;);") });
  const spec = specOf(project, "sqlite");
  const setup = { ...schemaInput(spec), readStatements: () => [] };
  const running = runPrograms(findPrograms(spec), setup, {
    inputs: new Set(),
    patience: { step: 2, whole: 60 },
  });
  assert.match(await failure(project, running), /stopped at the limit of 2 s/);

  rmSync(project.path("node_modules"), { recursive: true });
  assert.match(
    await failure(project, statements(project, "sqlite")),
    /^migrations: .* `npm install --save-dev knex`/,
  );
});

Deno.test("imports that the schema does not need may be missing, with a notice", async () => {
  using project = programProject(["knex"], {
    "app/env.ts": `export const TABLE = "pots";
      if (!process.env.DATABASE_URL) process.exit(1);
      export const url = process.env.DATABASE_URL;`,
    "app/index.ts": `export * from "logger"; export * from "./env";
      import { Injectable } from "nest"; @Injectable() export class Service {}`,
    "migrations/1.ts": `import { TABLE, log } from "../app";
      import { nanoid } from "nanoid";
      export async function up(knex) {
        log.info("start", { at: new Date() });
        await knex.schema.createTable(TABLE, (t) => t.text(process.env.KEY));
        await knex(TABLE).insert({ id: nanoid(process.env.SIZE) });
      }`,
  });
  const placeholders = { KEY: "id" };
  const { tables, notice } = await load(project, "sqlite", { placeholders });
  assert.match(tables, /pots\(id\)/);
  assert.match(
    notice,
    /logger is not installed; app\/env\.ts fails to load here \(it called process\.exit\(1\)\); nest .*\n.* no value for SIZE\./,
  );
});

Deno.test("a result lasts until a file that the run read changes", async () => {
  using project = programProject(["knex"], {
    "name.js": "module.exports = 'a';",
    "column.txt": "x",
    "migrations/1.js": knex(
      `await knex.raw(\`create table \${require("../name")}
      (\${require("fs").readFileSync("column.txt")} default \${Math.random()} check (x in ('password', 'key')))\`)`,
    ),
  });
  const version = () => schemaVersion(specOf(project, "sqlite"));
  assert.ok(version().isProvisional);
  const first = await statements(project, "sqlite", true);
  assert.equal(await statements(project, "sqlite", true), first);
  const { id, files } = version();
  assert.ok(files.includes(project.path("name.js")));
  assert.ok(files.includes(project.path("node_modules/knex/package.json")));
  assert.notEqual(await statements(project, "sqlite", false), first);
  assert.notEqual(version().id, id);

  for (const name of ["name.js", "column.txt"]) {
    const before = project.read(name);
    project.write({ [name]: `${before} ` });
    assert.ok(version().isProvisional, name);
    project.write({ [name]: before });
    assert.ok(!version().isProvisional);
  }
  project.write({
    "migrations/2.js": knex(
      `await knex.raw("create table b (url default 'x://u:hunter2@h')")`,
    ),
  });
  assert.match(await statements(project, "sqlite", true), /table b/);
  assert.ok(!version().isProvisional);
  const [record] = readdirSync(project.path(".safeql-cache"))
    .filter((name) => name.startsWith("programs-"));
  assert.doesNotMatch(project.read(`.safeql-cache/${record}`), /hunter2/);
});
