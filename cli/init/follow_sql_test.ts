import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { placesOf } from "../../tests/support/notes_project.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { initialise } from "../commands/init.ts";

const SQLITE =
  "create table notes (id integer primary key autoincrement, title text not null);";
const POSTGRES =
  "create table notes (id serial primary key, made_at timestamptz not null);";
const plugin = (name, config) => ({
  package: `@safeql/lint/plugins/${name}`,
  ...config && { config },
});

async function initialised(project) {
  const said = (await initialise(project.dir)).at(-1);
  const { connections } =
    (await import(pathToFileURL(project.path("safeql.config.ts")).href))
      .default;
  return { said, connections };
}

Deno.test("a project's own wrappers get targets, and other databases' none", async () => {
  using project = new ScratchProject({
    "package.json": "{}",
    "schema.sql": SQLITE,
    "db.ts": `import Database from "better-sqlite3";
      const db = new Database("a.db");
      export const store = { rows: (text: string, values: unknown[]) => db.prepare(text).all(values) };
      export const metrics = { query: (text: string) => fetch(text) };
      export const one = (strings: TemplateStringsArray, ...values: unknown[]) => {};`,
    "app.ts": `import { metrics, one, store } from "./db.ts";
      store.rows("select titel from notes where id = ?", [1]);
      const text = "select id from notes";
      store.rows(text, []);
      one\`select id from notes\`;
      metrics.query("select count() from events");
      queryClickhouse({ query: "select id from notes where id = {id: UInt32}" });
      console.log("select id from notes");`,
    "importer/old.ts": `import Database from "better-sqlite3";
      const old = new Database("other.db");
      old.prepare("select * from bookmarks").all();
      old.prepare("select * from folders").all();`,
  });
  const { said, connections } = await initialised(project);
  assert.deepEqual(connections, {
    dialect: "sqlite",
    definitions: "./schema.sql",
    plugins: [plugin("better-sqlite3")],
    targets: [{ call: "store.rows" }, {
      tag: "one",
      requireTypeAnnotations: false,
    }],
    exclude: ["importer"],
  });
  assert.match(said, /^3 of 7 queries in 2 files will be checked\./);
  assert.deepEqual(
    placesOf(await project.safeql("check", "--format", "json")),
    ["app.ts:2:26 invalidQuery"],
  );
  assert.match(
    (await project.safeql("check")).stdout,
    /Checked 3 of 7 queries in 2 files/,
  );
});

Deno.test("with no schema yet, check says so once", async () => {
  using project = new ScratchProject({
    "package.json": "{}",
    "app.ts": `import Database from "better-sqlite3";
      const db = new Database("a.db");
      db.prepare("select titel from notes").all();
      one\`select id from notes\`;`,
  });
  await initialise(project.dir);
  const run = await project.safeql("check");
  assert.equal(run.code, 2);
  assert.match(
    run.stderr,
    /The schema has no table.*migrations\/ holds no file/,
  );
  assert.doesNotMatch(run.stdout, /no such table/);

  Deno.writeTextFileSync(project.path("migrations/1.sql"), SQLITE);
  assert.deepEqual(
    placesOf(await project.safeql("check", "--format", "json")),
    ["app.ts:3:26 invalidQuery"],
  );
});

Deno.test("every library is set up, with its settings and its own driver", async () => {
  using project = new ScratchProject({
    "package.json": '{ "dependencies": { "slonik": "*" } }',
    "schema.sql": POSTGRES,
    "a.ts":
      'import postgres from "postgres";\nexport const sql = postgres({ transform: postgres.camel });',
    "b.ts":
      'import { CamelCasePlugin, Kysely } from "kysely";\nnew Kysely({ plugins: [new CamelCasePlugin()] });',
    "c.ts": "prisma.$queryRawUnsafe('select id from notes');",
  });
  const { said, connections } = await initialised(project);
  const camel = { fieldTransform: "camel" };
  assert.deepEqual(connections.map(({ plugins }) => plugins), [
    [plugin("kysely", camel), plugin("postgres-js", camel)],
    [plugin("prisma")],
  ]);
  assert.equal(said, "1 of 1 queries in 1 file will be checked.");
});

Deno.test("a slip in the only query does not cost it its target", async () => {
  for (const schema of [SQLITE, POSTGRES]) {
    using project = new ScratchProject({
      "schema.sql": schema,
      "a.ts": 'ask("select id from ntoes");',
    });
    assert.deepEqual((await initialised(project)).connections.targets, [{
      call: "ask",
    }]);
  }
});

Deno.test("a schema that does not load is named, and the calls that seem to run SQL get targets", async () => {
  using project = new ScratchProject({
    "schema.sql": `${SQLITE}\ncreate tabel x;`,
    "a.ts":
      'db.query("select id from notes");\nhighlight("select id from notes");',
  });
  const lines = await initialise(project.dir);
  assert.match(
    lines.join("\n"),
    /^Stopped +schema\.sql does not load\. schema\.sql:2:.*^Up to 1 of 2 queries .* once the schema loads\.$/ms,
  );
  assert.match(
    project.read("safeql.config.ts"),
    /targets: \[\{ call: "db\.query" \}\]/,
  );
});
