import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import layouts from "../init/testdata/layouts.json" with { type: "json" };
import { loadConfig } from "../../project/config/load_config.ts";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";
import { initialise } from "./init.ts";

const CONFIG = "safeql.config.ts";
const USERS =
  "create table users (id integer primary key, name text not null);";

for (const [name, { files, connection }] of Object.entries(layouts)) {
  Deno.test(`init: ${name}`, async () => {
    using project = new ScratchProject(files);
    await initialise(project.dir);
    const config = await import(pathToFileURL(project.path(CONFIG)).href);
    assert.deepEqual(config.default, {
      connections: connection,
      rules: { "no-sql-injection": "error" },
    });
    const { connections } = await loadConfig(project.path(CONFIG));
    assert.equal(connections[0].dialect, connection.dialect);
  });
}

Deno.test("a second run, or one from a subfolder, changes nothing", async () => {
  using project = new ScratchProject({
    "deno.jsonc": "{\n  // ours\n}\n",
    "src/a.ts": "",
  });
  await initialise(project.dir);
  project.write({ [CONFIG]: "// edited" });
  const registered = project.read("deno.jsonc");
  assert.match(registered, /\/\/ ours\n {2}"lint"/);
  for (const dir of [project.dir, project.path("src")]) {
    assert.match(
      (await initialise(dir)).join("\n"),
      /already there.*already has the lint plugin/s,
    );
  }
  assert.equal(project.read(CONFIG), "// edited");
  assert.equal(project.read("deno.jsonc"), registered);
  assert(!existsSync(project.path(`src/${CONFIG}`)));
});

Deno.test("on Node, it imports the installed package and prints the ESLint lines", async () => {
  using project = new ScratchProject({
    "package.json": '{ "dependencies": { "safeql": "*", "postgres": "*" } }',
    "node_modules/safeql/package.json": "{}",
    "pnpm-lock.yaml": "",
    "eslint.config.cjs": "module.exports = [];",
  });
  const said = (await initialise(project.dir)).join("\n");
  assert.match(
    project.read(CONFIG),
    /import postgresJs from "safeql\/plugins\/postgres-js"/,
  );
  assert.match(
    said,
    /require\("safeql"\).*configs\.recommended.*pnpm safeql check/s,
  );
  assert.equal(project.read("eslint.config.cjs"), "module.exports = [];");
  assert(!existsSync(project.path("deno.json")));
});

Deno.test("a bare Node project is told of the parser and the SQLite that it lacks", async () => {
  using project = new ScratchProject({
    "package.json": "{}",
    "migrations/1.sql":
      "create table t (id integer primary key autoincrement);",
  });
  assert.match(
    (await initialise(project.dir)).join("\n"),
    /import parser.*languageOptions: \{ parser \}.*npm install -D better-sqlite3@12/s,
  );
});

Deno.test("a server's URL stays in .env", async () => {
  using project = new ScratchProject({
    ".env": "PG='postgres://me:secret@db.invalid/app'\n",
  });
  const said = (await initialise(project.dir)).join("\n");
  assert.match(project.read(CONFIG), /databaseUrl: process\.env\.PG,/);
  assert.match(said, /cli pull/);
  assert.doesNotMatch(said + project.read(CONFIG), /secret/);
});

Deno.test("MySQL is refused, and nothing is written", async () => {
  using project = new ScratchProject({
    "schema.sql": "create table t (id int AUTO_INCREMENT);",
  });
  await assert.rejects(initialise(project.dir), /MySQL/);
  assert(!existsSync(project.path(CONFIG)));
});

Deno.test("check passes at once in an empty folder", async () => {
  using project = new ScratchProject();
  assert.equal((await project.safeql("init")).code, 0);
  const { code, stderr } = await project.safeql("check");
  assert.equal(code, 0, stderr);
});

Deno.test("check and deno lint find a mistake at once on Deno", async () => {
  using project = new ScratchProject({
    "deno.json": JSON.stringify({
      links: [CHECKOUT],
      lint: { rules: { tags: [] } },
    }),
    "schema.sql": USERS,
    "main.ts":
      'import { Database } from "jsr:@db/sqlite";\nconst db = new Database(":memory:");\ndb.sql`select nmae from users`;\n',
  });
  await project.safeql("init");
  assert.match((await project.safeql("check")).stdout, /no such column: nmae/);
  assert.match((await project.deno("lint")).stderr, /no such column: nmae/);
});

Deno.test("check finds a mistake at once with Prisma", async () => {
  using project = new ScratchProject({
    "package.json": "{}",
    "prisma/migrations/1_init/migration.sql": USERS,
    "main.ts": "await prisma.$queryRaw`select nmae from users`;\n",
  });
  await project.safeql("init");
  assert.match(
    (await project.safeql("check")).stdout,
    /column "nmae" does not exist/,
  );
});
