// The plugins' marked queries run on the real packages. A line at the top level that is marked as
// invalid must throw, unless it says `/* silent */`: then the driver binds a null. No other may throw.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { DatabaseSync } from "node:sqlite";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { installedLibraryProject } from "../support/library_project.ts";
import { npmPackages } from "../support/npm_packages.ts";
import { PostgresServer } from "../support/postgres_server.ts";
import { betterSqlite3Folder, bunPath } from "./installed_drivers.ts";

const POSTGRES = [
  "pg",
  "pg_promise",
  "pglite",
  "neon",
  "prisma",
  "drizzle",
  "drizzle_exported",
  "knex",
  "slonik",
];
const SQLITE = [
  "better_sqlite3",
  "node_sqlite",
  "bun_sqlite",
  "d1",
  "libsql",
  "drizzle_sqlite",
  "knex_sqlite",
];

const FLAGGED = /^(?!export |const |\s).*\/\/ invalidQuery/;

function toJavaScript(text) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    rewriteRelativeImportExtensions: true,
  };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}

Deno.test("what the plugins pass runs, and what they flag fails", async (t) => {
  await using server = await PostgresServer.start(18);
  using project = installedLibraryProject();
  const beside = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
  const built = join(betterSqlite3Folder(), "node_modules");
  const postgres = project.read("postgres.sql") +
    "insert into users (name) values ('a');";
  const sqlite = project.read("sqlite.sql") +
    "insert into notes (body) values ('a');";
  project.write({
    "package.json": '{ "type": "module" }',
    "main.js": toJavaScript(beside("runtimes/marked_main.ts")),
    "open_prisma.js": toJavaScript(beside("open_prisma.ts")),
  });
  for (const name of readdirSync(project.path("lib"))) {
    const code = toJavaScript(project.read(`lib/${name}`));
    project.write({ [`lib/${name.replace(/\.ts$/, ".js")}`]: code });
  }
  Object.assign(project.env, {
    TEST_URL: await server.createDatabase(postgres),
    TEST_FILE: project.path("notes.db"),
    NODE_PATH: built,
  });
  const database = new DatabaseSync(project.env.TEST_FILE);
  database.exec(sqlite);
  database.close();

  const commands = {
    bun_sqlite: [bunPath(), "--no-install"],
    node_sqlite: [process.execPath, "run", "-A", "--no-config"],
  };
  for (const name of [...POSTGRES, ...SQLITE]) {
    await t.step(name, async () => {
      const expected = {};
      const lines = project.read(`${name}.ts`).split("\n").map((line, at) => {
        if (!FLAGGED.test(line)) return line;
        expected[at + 1] = !line.includes("/* silent */");
        return `await flagged(${at + 1}, async () => { ${line}\n});`;
      });
      const code = toJavaScript(lines.join("\n")).replace(
        'from "better-sqlite3"',
        `from "${pathToFileURL(join(built, "better-sqlite3/lib/index.js"))}"`,
      );
      project.write({ [`${name}.js`]: code });
      project.env.TEST_SCRIPT = POSTGRES.includes(name) ? postgres : sqlite;
      const [command, ...flags] = commands[name] ?? ["node"];
      const run = await project.run(command, [
        ...flags,
        "main.js",
        name,
        npmPackages("miniflare"),
      ]);
      assert.equal(run.code, 0, run.stderr);
      assert.notDeepEqual(expected, {});
      assert.deepEqual(JSON.parse(run.stdout), expected);
    });
  }
});
