import assert from "node:assert/strict";
import { placesOf } from "../../tests/support/notes_project.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

function projectWith(connection, files) {
  const connections = {
    dialect: "sqlite",
    targets: [{ call: "run" }],
    ...connection,
  };
  return new ScratchProject({
    "safeql.config.ts": `export default ${JSON.stringify({ connections })};`,
    ...files,
  });
}

const findings = async (project) =>
  placesOf(await project.safeql("check", "--format", "json"));

Deno.test("a script that is written to be run again gives the finished schema, and is not run", async () => {
  using project = projectWith({ definitions: ["src/db/*.ts"] }, {
    "src/db/a_upgrade.ts": `export function upgrade() {
      try { run("alter table notes add column title text"); } catch {}
      try { run("alter table notes add column pinned integer not null default 0"); } catch {}
    }`,
    "src/db/schema.ts": `import { NAME } from "../names.ts";
      Deno.writeTextFileSync("ran", "");
      export function open(isOld) {
        run("create table if not exists notes (id integer primary key, title text)");
        run(\`create table if not exists tags (\${NAME} text, colour text)\`);
        if (isOld) {
          run(\`create table tags_new (\${NAME} text not null)\`);
          run("insert into tags_new select label from tags");
          run("drop table tags");
          run("alter table tags_new rename to tags");
        }
      }
      export const destroy = () => run("drop table notes");`,
    "src/db/schema.test.ts": 'run("create table fixtures (id int)");',
    "src/names.ts": 'export const NAME = "name";',
    "src/app.ts": `run("select title, pinned from notes");
      run("select name from tags");
      run("select colour from tags");
      run("select name from tags_new");`,
  });
  assert.deepEqual(await findings(project), [
    "src/app.ts:3:19 invalidQuery",
    "src/app.ts:4:29 invalidQuery",
  ]);
  assert.throws(() => project.read("ran"));

  project.write({ "src/names.ts": 'export const NAME = "colour";' });
  assert.deepEqual(await findings(project), [
    "src/app.ts:2:19 invalidQuery",
    "src/app.ts:4:29 invalidQuery",
  ]);
});

Deno.test("a folder of scripts loads in Postgres, and a migration's own queries raise no alarm", async () => {
  using project = projectWith({
    dialect: "postgres",
    migrationsDir: "migrations",
  }, {
    "migrations/2_notes.ts":
      'export const up = () => run("create table notes (id int, body text)");',
    "migrations/10_title.ts": `export function up() {
        run("update notes set body = trim(body)");
        run("alter table notes rename body to title");
      }
      export const down = () => run("drop table notes");`,
    "app.ts": 'run("select title from notes");\nrun("select body from notes");',
  });
  assert.deepEqual(await findings(project), ["app.ts:2:13 invalidQuery"]);
});

Deno.test("a file of migrations, and a test with a table of its own, raise no alarm", async () => {
  using project = projectWith({
    dialect: "sqlite",
    definitions: "migrations.ts",
  }, {
    "migrations.ts": `run("create table notes (id int)");
      run("insert into notes (id) values (1)");
      run("drop table notes; create table notes (title text not null)");`,
    "a_test.ts":
      'run("create table if not exists notes (body text)");\nrun("select body from notes");\nrun("select bdy from notes");',
    "app.ts": 'run("select body from notes");',
  });
  assert.deepEqual(await findings(project), [
    "a_test.ts:3:13 invalidQuery",
    "app.ts:1:13 invalidQuery",
  ]);
});

Deno.test("a name that the code tests for is not held against it", async () => {
  using project = projectWith(
    { dialect: "sqlite", definitions: "schema.sql" },
    {
      "schema.sql": "create table notes (id int)",
      "app.ts": `export function list() {
      const columns = run("pragma table_info(notes)");
      if (columns.some((it) => it.name === "body")) run("select body from notes");
      run("select title from notes");
    }`,
    },
  );
  assert.deepEqual(await findings(project), ["app.ts:4:19 invalidQuery"]);
});

Deno.test("schema files load in whatever order they can", async () => {
  using project = projectWith({
    dialect: "postgres",
    definitions: "db/[v2]/**/*.sql",
  }, {
    "db/[v2]/a/view.sql":
      "create view open as select id from notes where state = 'open';",
    "db/[v2]/notes.sql": "create table notes (id int, state state);",
    "db/[v2]/types.sql": "create type state as enum ('open');",
  });
  assert.match(
    (await project.safeql("describe", "select * from open")).stdout,
    /id: number/,
  );
});

Deno.test("a fault in the schema's own files is named at its place", async () => {
  const faults = [
    [
      { definitions: "db.ts" },
      "run(`\n  create table notes (id int,)`);",
      /^db\.ts:2:30: .*syntax error/,
    ],
    [
      { definitions: "db.ts" },
      'run("create table notes (id int)"',
      /^db\.ts:1:34: .*does not parse/,
    ],
    [
      { definitions: "bd/*.ts" },
      "",
      /^bd\/\*\.ts:.*matches no SQL file or script/,
    ],
    [
      { definitions: "db.ts" },
      "export {};",
      /no CREATE TABLE was found in db\.ts/,
    ],
    [
      { migrationsDir: "changes" },
      "",
      /no table.*changes\/ holds 1 \.yaml file and no \.sql file/,
    ],
  ];
  for (const [connection, code, expected] of faults) {
    using project = projectWith(connection, {
      "db.ts": code,
      "changes/1.yaml": "",
      "a.ts": 'run("select id from notes");\nrun("select id from tags");',
      "b.ts": 'run("select id from notes");',
    });
    const { code: exit, stdout, stderr } = await project.safeql("check");
    assert.match(stderr, expected);
    assert.equal(stderr.match(/error: /g).length, 1);
    assert.doesNotMatch(stdout, /no such table/);
    assert.equal(exit, 2);
  }
});

Deno.test("a table whose name is worked out excuses only the names that may reach it", async () => {
  using project = projectWith({ definitions: "db.ts" }, {
    "db.ts": `run("create table notes (id int)");
      export const make = (name) => run(\`create table \${name} (id int)\`);`,
    "app.ts":
      'make("drafts");\nrun("select id from drafts");\nrun("select id from nowhere");',
  });
  assert.deepEqual(await findings(project), ["app.ts:3:21 invalidQuery"]);
});

Deno.test("a table that stored SQL or a library makes is not held against a query", async () => {
  using project = projectWith({ migrationsDir: "migrations" }, {
    "migrations/1.sql": `create table stripe_jobs (text);
      insert into stripe_jobs values ('create view totals as select 1');`,
    "app.ts":
      `import a from "stripe"; import b from "supertokens-node"; import c from "pg-boss";
      run("select * from totals");
      run("select * from supertokens_users");
      run("select * from pgboss.job");
      run("select * from stripe_users");
      run("select * from total");`,
  });
  assert.deepEqual(await findings(project), [
    "app.ts:5:26 invalidQuery",
    "app.ts:6:26 invalidQuery",
  ]);
});
