// The package as Node's users get it: packed or cloned, installed outside the checkout, and run with no Deno.
import assert from "node:assert/strict";
import { delimiter, join } from "node:path";
import { existsSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { betterSqlite3Folder } from "../drivers/installed_drivers.ts";
import manifest from "../../package.json" with { type: "json" };
import { commitCheckout } from "../support/checkout_copy.ts";
import {
  ALIAS,
  installedTarball,
  linkEslint,
  linkPackages,
  NPM_INSTALL,
  runEslint,
} from "../support/npm_package.ts";
import { npmPackages } from "../support/npm_packages.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import {
  assertTypos,
  POSTGRES_TYPO_FILES,
  succeed,
} from "../support/typo_project.ts";

const EXPORTS = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== "./package.json")
  .map((subpath) => `safeql${subpath.slice(1)}`);

const SCHEMA =
  "create table posts (id integer primary key, slug text not null, title text);\n";

/** How each dialect's app opens an empty database, as `db` and `client`. */
const OPEN = {
  postgres: `
    import { PGlite } from "@electric-sql/pglite";
    const db = new PGlite();
    const client = clients.createPgliteClient(db);`,
  sqlite: `
    import Database from "better-sqlite3";
    const db = new Database(":memory:");
    const client = clients.createBetterSqlite3Client(db);`,
};

function nodeProject(files) {
  const project = new ScratchProject(files);
  project.env.PATH = process.env.PATH.split(delimiter)
    .filter((dir) =>
      !existsSync(join(dir, "deno")) || existsSync(join(dir, "node"))
    ).join(delimiter);
  return project;
}

function tsc(project, ...args) {
  const bin = "node_modules/typescript/bin/tsc";
  return succeed(project, "node", bin, "--skipDefaultLibCheck", ...args);
}

/** Lints, fixes, checks and generates in a project that has our package as `name`, and runs what it generated. */
async function useAsAUser(project, name, dialect) {
  project.write({
    "migrations/1_posts.sql": SCHEMA,
    "safeql.config.ts": `
      import { defineConfig } from "${name}/config";
      const dialect: "postgres" | "sqlite" = "${dialect}";
      export default defineConfig({
        connections: { dialect, migrationsDir: "migrations", queries: "sql", targets: [{ tag: "sql" }] },
      });`,
    "eslint.config.mjs": `
      import safeql from "${name}";
      import parser from "@typescript-eslint/parser";
      export default [{ files: ["**/*.ts"], languageOptions: { parser } }, ...safeql.configs.recommended];`,
    "sql/find-post.sql": "SELECT slug, title FROM posts WHERE id = :id;\n",
    "src/good.ts": "sql`SELECT title FROM posts`;\n",
    // Only the TypeScript checker knows what `at` returns.
    "src/bad.ts": "sql`select titel from posts`;\n" +
      "sql`insert into posts (id, slug) values (1, ${['a'].at(0)})`;\n",
    "run.mjs": `
      import * as clients from "${name}/client";
      import { findPost } from "./out/index.js";
      ${OPEN[dialect]}
      await db.exec(${
      JSON.stringify(SCHEMA)
    } + "insert into posts values (1, 'first', null)");
      console.log(JSON.stringify([await findPost(client, { id: 1 }), await findPost(client, { id: 2 })]));
      await db.close();`,
  });
  const safeql = (...args) =>
    project.run(project.path("node_modules/.bin/safeql"), args);
  const places = (findings) =>
    findings.map(({ file, line, column, messageId }) =>
      `${file}:${line}:${column} ${messageId}`
    ).sort();
  const faults = [
    "src/bad.ts:1:12 invalidQuery",
    "src/bad.ts:2:47 invalidQuery",
  ];

  assert.deepEqual(places(await runEslint(project, "--fix", "src", "sql")), [
    "sql/find-post.sql:1:1 missingModule",
    ...faults,
  ]);
  assert.equal(
    project.read("src/good.ts"),
    "sql<{ title: string | null }>`select title from posts`;\n",
  );
  assert.equal(
    project.read("sql/find-post.sql"),
    "select slug, title from posts where id = :id;\n",
  );

  const generated = await safeql("generate");
  assert.deepEqual([generated.code, generated.stderr], [0, ""]);
  assert.ok(
    project.read("sql/.generated/find-post.sql.ts")
      .includes(`from "${name}/client"`),
  );
  const checked = await safeql("check", "--no-cache", "--format=json");
  assert.deepEqual([checked.code, checked.stderr], [1, ""]);
  assert.deepEqual(places(JSON.parse(checked.stdout)), faults);

  await tsc(
    project,
    ...["--strict", "--module", "nodenext", "--outDir", "out"],
    "sql/.generated/index.ts",
  );
  assert.deepEqual(JSON.parse(await succeed(project, "node", "run.mjs")), [
    { slug: "first", title: null },
    null,
  ]);
}

Deno.test("the tarball serves a SQLite project under ESLint 9", async () => {
  using project = nodeProject({
    "package.json": JSON.stringify({
      type: "module",
      dependencies: { safeql: manifest.version },
    }),
  });
  linkPackages(project, await installedTarball(), "safeql", ".bin/safeql");
  const modules = join(betterSqlite3Folder(), "node_modules");
  linkPackages(project, modules, "better-sqlite3");
  linkEslint(project, 9);
  await useAsAUser(project, "safeql", "sqlite");
});

Deno.test("the git URL, under an alias, serves a Postgres project under ESLint 10", async () => {
  using clone = commitCheckout();
  using project = nodeProject({ "package.json": '{ "type": "module" }' });
  const url = `${ALIAS}@git+${pathToFileURL(clone.dir)}`;
  await succeed(project, "npm", ...NPM_INSTALL, "--save-dev", url);
  linkEslint(project, 10);
  await useAsAUser(project, ALIAS, "postgres");
});

Deno.test("as under npx, init and check work in a project that has not installed us", async () => {
  using project = nodeProject({
    "package.json": '{ "type": "module" }',
    "schema.sql": SCHEMA,
    "a.js":
      'import pg from "pg";\nnew pg.Pool().query("select slgu from posts");',
  });
  const bin = join(await installedTarball(), "safeql", manifest.bin.safeql);
  const init = await project.run("node", [bin, "init"]);
  assert.match(
    init.stdout,
    /1 of 1 queries in 1 file will be checked/,
    init.stderr,
  );
  const check = await project.run("node", [bin, "check"]);
  assert.match(check.stdout, /^a\.js:2:29: .*"slgu"/, check.stderr);
});

Deno.test("safeql/api finds a typo, prints nothing and lets Node exit", async () => {
  using project = nodeProject({
    ...POSTGRES_TYPO_FILES,
    "main.mjs": `
      import { check } from "safeql/api";
      const findings = await check({ cwd: import.meta.dirname });
      const { workers } = process.report.getReport();
      console.log(JSON.stringify([...findings, ...workers]));`,
  });
  linkPackages(project, await installedTarball(), "safeql");
  const run = await project.run("node", ["main.mjs"]);
  assert.deepEqual([run.code, run.stderr], [0, ""]);
  assertTypos(run, 2);
});

Deno.test("every export loads by import and by require", async () => {
  using project = nodeProject({
    "load.cjs": `
      const assert = require("node:assert/strict");
      (async () => {
        const names = {};
        for (const specifier of ${JSON.stringify(EXPORTS)}) {
          const required = require(specifier);
          const { "module.exports": _, ...imported } = await import(specifier);
          for (const name in imported) assert.equal(required[name], imported[name], name);
          assert.equal(required, imported.default ?? required);
          names[specifier] = Object.keys(imported);
        }
        console.log(JSON.stringify(names));
      })();`,
  });
  linkPackages(project, await installedTarball(), "safeql");
  const { stdout, stderr } = await project.run("node", ["load.cjs"]);
  assert.equal(stderr, "");
  const names = JSON.parse(stdout);
  for (const specifier of EXPORTS) {
    const expected = {
      "safeql": "defineConfig",
      "safeql/config": "defineConfig",
      "safeql/api": "check",
      "safeql/client": "createPgClient",
      "safeql/plugin-utils": "definePlugin",
      "safeql/plugin-utils/testing": "PluginTestDriver",
    }[specifier] ?? "default";
    assert.ok(names[specifier].includes(expected), specifier);
  }
});

for (const major of [9, 10]) {
  Deno.test(`the declarations pass strict tsc beside ESLint ${major}`, async () => {
    const source = `
      ${EXPORTS.map((it, at) => `export * as e${at} from "${it}";`).join("\n")}
      import { defineConfig as eslintConfig } from "eslint/config";
      import safeql, { defineConfig } from "safeql";
      import { definePlugin } from "safeql/plugin-utils";
      import postgresJs from "safeql/plugins/postgres-js";

      const mine = definePlugin<{ tag: string }>({
        name: "mine",
        package: "./mine.ts",
        setup: ({ tag }) => ({
          onTarget: ({ node }) => node.tag.type === "Identifier" && node.tag.name === tag && {},
        }),
      });
      defineConfig({ connections: { definitions: "a.sql", plugins: [postgresJs(), mine({ tag: "q" })] } });
      eslintConfig(safeql.configs.recommended, safeql.configs.useConfigFile, { plugins: { safeql } });
      // @ts-expect-error There is no such dialect.
      safeql.configs.connections({ dialect: "oracle" });
      // @ts-expect-error The tag is text.
      mine({ tag: 1 });`;
    using project = nodeProject({ "a.mts": source, "b.cts": source });
    linkPackages(project, await installedTarball(), "safeql");
    const types = join(npmPackages("@types/node"), "node_modules");
    linkPackages(project, types, "@types/node");
    linkEslint(project, major);
    await tsc(
      project,
      ...["--strict", "--noEmit", "--types", "node", "--target", "es2022"],
      ...["--module", major === 9 ? "node16" : "nodenext", "a.mts", "b.cts"],
    );
  });
}
