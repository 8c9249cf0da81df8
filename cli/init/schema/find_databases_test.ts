import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { placesOf } from "../../../tests/support/notes_project.ts";
import { ScratchProject } from "../../../tests/support/scratch_project.ts";
import { initialise } from "../../commands/init.ts";

const OPEN =
  'import Database from "better-sqlite3";\nconst db = new Database("a.db");\n';
const asks = (sql) => `${OPEN}db.prepare("${sql}").all();`;
const makes = (sql) => `${OPEN}db.exec("${sql}");`;

/** What `init` says, and its connections without their plugins and targets. */
async function initialised(project) {
  const said = (await initialise(project.dir)).join("\n");
  const config = await import(
    pathToFileURL(project.path("safeql.config.ts")).href
  );
  const connections = [config.default.connections].flat().map((
    { plugins: _, targets: __, ...rest },
  ) => rest);
  return { said, connections };
}

const LAYOUTS = {
  "a schema in several scripts, and not a test's, a bundle's or a stray file's":
    [{
      "scratch.sql": "create table trials (id int);",
      "src/db.ts": makes(
        "create table if not exists notes (id int); create table tags (id int)",
      ),
      "src/jobs.ts": makes("create table if not exists jobs (id int)"),
      "src/export.ts": makes("create table exported (id int)"),
      "src/db.test.ts": makes(
        "create table notes (id int); create table jobs (id int); create table tags (id int)",
      ),
      "bin/app.js":
        `db.exec("create table notes (id int)");db.prepare("select id from notes");${
          "0;".repeat(20_000)
        }`,
      "src/app.ts": asks("select * from notes, tags, jobs"),
    }, {
      dialect: "sqlite",
      definitions: ["./src/db.ts", "./src/jobs.ts"],
      exclude: ["bin/app.js"],
    }],

  "migrations in scripts, with a table made elsewhere": [{
    "src/migrations/001_notes.ts":
      'export const up = "create table notes (id int); create table tags (id int)";',
    "src/cache.ts": makes("create table if not exists cache (id int)"),
    "src/app.ts": asks("select * from notes, tags, cache"),
  }, {
    dialect: "sqlite",
    definitions: ["./src/migrations/*.ts", "./src/cache.ts"],
  }],

  "SQL migrations, with the table that their runner makes": [{
    "migrations/1.sql":
      "create table notes (id int); create table tags (id int);",
    "migrate.ts": makes("create table if not exists applied (name text)"),
    "app.ts": asks("select * from notes, tags, applied"),
  }, {
    dialect: "sqlite",
    migrationsDir: "./migrations",
    setup: ["./migrate.ts"],
  }],

  "a schema file, and only the patch that it lacks": [{
    "db/schema.sql": "create table notes (id int, title text);",
    "db/patch_1.sql": "alter table notes add column title text;",
    "db/patch_2.sql": "alter table notes add column body text;",
    "db/drop_all.sql": "drop table notes; create table dropped (id int);",
    "app.ts": asks("select body from notes"),
  }, {
    dialect: "sqlite",
    definitions: ["./db/schema.sql", "./db/patch_2.sql"],
  }],

  "a schema file, and the script that repeats some of it and goes on": [{
    "src/schema.sql":
      "create table notes (id int); create table tags (id int, a int, b int, c int);",
    "src/upgrade.ts": makes(
      "create table if not exists tags (id int); alter table notes add column body text; alter table tags add d int; alter table tags add e int; alter table tags add f int; create table jobs (id int); create table runs (id int)",
    ),
    "src/app.ts": asks("select body from notes, tags, jobs, runs"),
  }, {
    dialect: "sqlite",
    definitions: ["./src/schema.sql", "./src/upgrade.ts"],
  }],

  "of two schema files, the one that has the queries' columns": [{
    "old/schema.sql": "create table notes (id int, caption text);",
    "store/schema.sql": "create table notes (id int, title text);",
    "app.ts": asks("select title from notes"),
  }, { dialect: "sqlite", definitions: "./store/schema.sql" }],

  "the functions that the application registers": [{
    "schema.sql":
      "create table notes (title text, slug text as (slugify(title)));",
    "app.ts":
      `${OPEN}db.function("slugify", slugify);\ndb.aggregate('mode', { step });\nNote.aggregate("id", "sum");`,
  }, {
    dialect: "sqlite",
    definitions: "./schema.sql",
    functions: { mode: "aggregate any", slugify: "any" },
  }],

  "D1, which only Wrangler's config shows": [{
    "wrangler.toml": '[[d1_databases]]\nbinding = "DB"',
    "migrations/0001_notes.sql": "create table notes (id integer primary key);",
  }, { dialect: "sqlite", migrationsDir: "./migrations" }],

  "the extension that a container makes before the migrations": [{
    "package.json": '{ "dependencies": { "pg": "8" } }',
    "docker/prepare.sql": "create extension citext;",
    "db/changes/001_notes.pgsql": "create table notes (title citext);",
  }, {
    dialect: "postgres",
    migrationsDir: "./db/changes",
    setup: ["./docker/prepare.sql"],
  }],

  "an extension and a schema that nothing creates, and a function in its own file":
    [{
      "migrations/1.sql": "create table shop.notes (title citext);",
      "procedures/tally.sql":
        "create function tally() returns bigint language sql as 'select count(*) from shop.notes';",
      "app.ts":
        'import pg from "pg";\nnew pg.Pool().query("select tally() from shop.notes");',
    }, {
      dialect: "postgres",
      migrationsDir: "./migrations",
      setup: ["./safeql.setup.sql", "./procedures/tally.sql"],
    }],
};

for (const [name, [files, connection]] of Object.entries(LAYOUTS)) {
  Deno.test(`init finds ${name}`, async () => {
    using project = new ScratchProject(files);
    const { said, connections } = await initialised(project);
    assert.deepEqual(connections, [connection]);
    assert.doesNotMatch(said, /Stopped/);
  });
}

Deno.test("a schema that does not load gives way to one that does; if none does, each is named", async () => {
  const files = {
    "migrations/1.sql": "create table notes (id int);\nalter table lost add x;",
    "app.ts": asks("select id from notes"),
  };
  using project = new ScratchProject({
    ...files,
    "schema.sql": "create table notes (id int);",
  });
  const { said, connections } = await initialised(project);
  assert.equal(connections[0].definitions, "./schema.sql");
  assert.match(
    said,
    /Stopped +migrations\/ does not load\. migrations\/1\.sql:2:\d+: no such table: lost/,
  );

  using broken = new ScratchProject({
    ...files,
    "schema.sql": "create table notes (id int,);",
  });
  const second = await initialised(broken);
  assert.equal(second.connections[0].migrationsDir, "./migrations");
  assert.match(
    second.said,
    /Stopped +migrations\/ .*\nStopped +schema\.sql does not load\. schema\.sql:1:28/,
  );
});

Deno.test("each database gets a connection, and the scripts whose queries are for it", async () => {
  using project = new ScratchProject({
    "migrations/shop/1.sql":
      "create table accounts (id int); create table orders (id int);",
    "migrations/control/1.sql":
      "create table accounts (id int, plan text); create table plans (id int);",
    "src/shop/orders.ts": asks("select id from orders"),
    "src/shop/accounts.ts": asks("select orders.plan from accounts, orders"),
    "src/admin/plans.ts": asks("select plan from accounts, plans"),
    "agent/package.json": "{}",
    "agent/main.ts": `import pg from "pg";
      const pool = new pg.Pool();
      pool.query("create table runs (id int)");
      pool.query("select idd from runs");`,
  });
  const { connections } = await initialised(project);
  assert.deepEqual(connections, [
    {
      dialect: "sqlite",
      migrationsDir: "./migrations/shop",
      exclude: ["src/admin", "agent"],
    },
    {
      dialect: "sqlite",
      migrationsDir: "./migrations/control",
      include: ["src/admin"],
    },
    { dialect: "postgres", definitions: "./agent/main.ts", include: ["agent"] },
  ]);
  assert.deepEqual(
    placesOf(await project.safeql("check", "--format", "json")),
    [
      "agent/main.ts:4:26 invalidQuery",
      "src/shop/accounts.ts:3:20 invalidQuery",
    ],
  );
});
