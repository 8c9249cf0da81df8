// Projects written for SafeQL, with our package installed under its name.
import assert from "node:assert/strict";
import { join } from "node:path";
import {
  ALIAS,
  installedTarball,
  linkEslint,
  linkPackages,
  runEslint,
} from "../support/npm_package.ts";
import { npmPackages } from "../support/npm_packages.ts";
import { PostgresServer } from "../support/postgres_server.ts";
import { ScratchProject } from "../support/scratch_project.ts";

const TYPED = `{
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
}`;
const BOOKS = "create table books (id int primary key, title text);";
const ONE_CONNECTION =
  '{ migrationsDir: "./migrations", targets: [{ tag: "sql", transform: "{type}[]" }] }';

async function safeqlProject(major, files) {
  const project = new ScratchProject({
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, lib: ["es2022"], types: [] },
    }),
    ...files,
  });
  linkPackages(project, await installedTarball(), ALIAS);
  linkEslint(project, major);
  return project;
}

const FLAT_CONFIGS = {
  "a flat config with connections": [9, {
    "eslint.config.mjs": `
      import safeql from "${ALIAS}/config";
      import tseslint from "typescript-eslint";
      export default tseslint.config(${TYPED}, safeql.configs.connections(${ONE_CONNECTION}));`,
  }],
  "a CommonJS flat config with safeql.config.ts": [10, {
    "eslint.config.js": `
      const safeql = require("${ALIAS}/config");
      const tseslint = require("typescript-eslint");
      module.exports = [${TYPED}, safeql.configs.useConfigFile];`,
    "safeql.config.ts": `
      import { defineConfig } from "${ALIAS}";
      export default defineConfig({ connections: ${ONE_CONNECTION} });`,
  }],
  "a flat config that registers the plugin itself": [10, {
    "eslint.config.mjs": `
      import * as safeql from "${ALIAS}";
      import tseslint from "typescript-eslint";
      export default [${TYPED}, {
        plugins: { "@ts-safeql": safeql },
        rules: { "@ts-safeql/check-sql": ["error", { connections: [${ONE_CONNECTION}] }] },
      }];`,
  }],
};

for (const [name, [major, files]] of Object.entries(FLAT_CONFIGS)) {
  Deno.test(`${name} runs under ESLint ${major}`, async () => {
    const source = (annotation) =>
      `sql${annotation}\`select title from books\`;\n` +
      "// eslint-disable-next-line @ts-safeql/check-sql\n" +
      "sql`select isbn from books`;\n" +
      "sql`delete from books where id = ${[new Date()].pop()!}`;\n";
    using project = await safeqlProject(major, {
      ...files,
      "migrations/1.sql": BOOKS,
      "a.ts": source(""),
    });
    const found = await runEslint(project, "--fix", "a.ts");
    assert.deepEqual(
      found.map(({ line, ruleId, message }) => [line, ruleId, message]),
      [[
        4,
        "@ts-safeql/check-sql",
        "This value is Date, but the query expects integer.",
      ]],
    );
    assert.equal(project.read("a.ts"), source("<{ title: string | null }[]>"));
  });
}

Deno.test(".eslintrc.json runs, with servers, migrations and each kind of target", async () => {
  await using server = await PostgresServer.start(18);
  const table = (name) => `create table items (${name} int not null);`;
  const live = await server.createDatabase(table("live"));
  const connections = [
    { databaseUrl: live, targets: [{ tag: "sql" }, { wrapper: "db.first" }] },
    {
      databaseUrl: await server.createDatabase(table("other")),
      targets: [
        { tag: "glob.+($read|$write)" },
        { tag: { regex: "regex\\.($read|$write)" } },
      ],
    },
    { migrationsDir: "./one/migrations", targets: [{ tag: "one.sql" }] },
    {
      migrationsDir: "./two/migrations",
      connectionUrl: server.url(),
      targets: [{ tag: "two.sql" }],
    },
  ];
  const source = (typed) =>
    [
      ["sql", "live"],
      ["glob.$read", "other"],
      ["regex.$write", "other"],
      ["one.sql", "embedded"],
      ["two.sql", "shadow"],
    ].map(([tag, column]) => `${tag}${typed(column)}\`select * from items\`;\n`)
      .join("") + `db.first${typed("live")}(raw\`select * from items\`);\n`;
  using project = await safeqlProject(9, {
    ".eslintrc.json": JSON.stringify({
      root: true,
      parser: "@typescript-eslint/parser",
      parserOptions: { project: "./tsconfig.json" },
      plugins: [ALIAS],
      rules: { "@ts-safeql/check-sql": ["error", { connections }] },
    }),
    "one/migrations/1.sql": table("embedded"),
    "two/migrations/1.sql": table("shadow"),
    "a.ts": source(() => ""),
  });
  project.env.ESLINT_USE_FLAT_CONFIG = "false";
  assert.deepEqual(await runEslint(project, "--fix", "a.ts"), []);
  assert.equal(project.read("a.ts"), source((it) => `<{ ${it}: number }>`));
  // The shadow database went with the process.
  assert.deepEqual(
    await server.run(
      "select datname from pg_database where datname !~ '^(template|test_|postgres$)'",
    ),
    [],
  );
});

Deno.test("a plugin written with @ts-safeql/plugin-utils connects, claims tags and expands values", async () => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase(BOOKS);
  using project = await safeqlProject(10, {
    "node_modules/safeql-plugin-shelf/package.json":
      '{ "type": "module", "exports": "./index.js" }',
    "node_modules/safeql-plugin-shelf/index.js": `
      import { definePlugin } from "@ts-safeql/plugin-utils";
      import postgres from "postgres";
      export default definePlugin({
        name: "shelf",
        package: "safeql-plugin-shelf",
        setup: ({ url }) => ({
          createConnection: { cacheKey: url, handler: async () => postgres(url) },
          connectionDefaults: { overrides: { types: { int4: "BookId" } } },
          onTarget: ({ node }) => node.tag.name === "shelf" ? {} : undefined,
          onExpression: ({ context }) => context.tsTypeText === "Flag" ? "$N::boolean" : undefined,
        }),
      });`,
    "eslint.config.mjs": `
      import safeql from "${ALIAS}/config";
      import shelf from "safeql-plugin-shelf";
      import tseslint from "typescript-eslint";
      export default [${TYPED}, safeql.configs.connections({ plugins: [shelf({ url: "${url}" })] })];`,
    "a.ts": "class Flag { on = true }\n" +
      "shelf`select id from books where ${new Flag()}`;\n" +
      "shelf`select id from books where id = ${new Flag()}`;\n",
  });
  const utils = "@ts-safeql/plugin-utils";
  linkPackages(project, join(npmPackages(utils), "node_modules"), utils);
  linkPackages(project, await installedTarball(), "postgres");
  const [missing, invalid, ...others] = await runEslint(project, "a.ts");
  assert.match(missing.fix.text, /<\{ id: BookId \}>/);
  assert.match(invalid.message, /integer = boolean/);
  assert.deepEqual(others, []);
});

for (const name of ["safeql.config.ts", "safeql.config.mjs"]) {
  Deno.test(`${name} may import built-ins, CommonJS and JSON by default`, async () => {
    using project = await safeqlProject(10, {
      "eslint.config.js":
        `module.exports = [require("${ALIAS}").configs.useConfigFile];`,
      [name]: `
        import path from "node:path";
        import process from "node:process";
        import folder from "legacy";
        import tag from "./tag.cjs";
        import settings from "./settings.json" with { type: "json" };
        const migrationsDir = path.join(import.meta.dirname, folder(), process.env.SUBFOLDER);
        export default { connections: { ...settings, migrationsDir, targets: [tag] } };`,
      "node_modules/legacy/index.js": 'module.exports = () => "db";',
      "tag.cjs": 'module.exports = { tag: "sql" };',
      "settings.json": '{ "dialect": "postgres" }',
      ".env": "SUBFOLDER=migrations",
      "db/migrations/1.sql": BOOKS,
      "a.js": "sql`select isbn from books`;",
    });
    const [found] = await runEslint(project, "a.js");
    assert.match(found.message, /"isbn" does not exist/);
    const cli = `node_modules/${ALIAS}/dist/js/cli.js`;
    const run = await project.run("node", [cli, "check"]);
    assert.match(run.stdout + run.stderr, /"isbn" does not exist/);
  });
}
