import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { configFrom } from "../config/load_config.ts";
import { invalidateFileCaches } from "../files/invalidate.ts";
import { queryConnections } from "../queries/query_paths.ts";
import { findConventions } from "./project_conventions.ts";

function settingsIn(project: ScratchProject, generate = {}) {
  invalidateFileCaches();
  const config = { definitions: "schema.sql", queries: "app/sql", generate };
  const [connection] = queryConnections(configFrom(config, project.dir));
  return findConventions(connection).settingsFor(
    project.path("app/sql/.generated/a.sql.ts"),
  );
}

const npm = (dependencies: object) => ({
  "package.json": JSON.stringify({ dependencies }),
});
const allowing =
  '{ "compilerOptions": { "allowImportingTsExtensions": true, }, } // comment';

const CASES = [
  [{}, ".js", "@safeql/client"],
  [{ "deno.jsonc": "// comment\n{}" }, ".ts", "@safeql/client"],
  [
    { "deno.json": '{ "imports": { "db": "jsr:@safeql/client@^1" } }' },
    ".ts",
    "db",
  ],
  [
    { "deno.json": '{ "imports": { "safeql": "npm:safeql" } }' },
    ".ts",
    "safeql/client",
  ],
  [{ "deno.json": "{}", "app/tsconfig.json": "{}" }, ".js", "@safeql/client"],
  [{ "tsconfig.json": allowing }, ".ts", "@safeql/client"],
  [
    { "base.json": allowing, "app/tsconfig.json": '{ "extends": "../base" }' },
    ".ts",
    "@safeql/client",
  ],
  [
    {
      "node_modules/base/tsconfig.json": allowing,
      "tsconfig.json": '{ "extends": ["base"] }',
    },
    ".ts",
    "@safeql/client",
  ],
  [
    {
      "tsconfig.json": '{ "extends": "./tsconfig.json" }',
      "package.json": "{",
    },
    ".js",
    "@safeql/client",
  ],
  [npm({ safeql: "git+file:///safeql" }), ".js", "safeql/client"],
  [npm({ safeql: "1", "@safeql/client": "1" }), ".js", "@safeql/client"],
  [
    npm({ "@ts-safeql/eslint-plugin": "npm:safeql@^1" }),
    ".js",
    "@ts-safeql/eslint-plugin/client",
  ],
  [
    npm({ "@ts-safeql/eslint-plugin": "file:../safeql-0.1.0.tgz" }),
    ".js",
    "@ts-safeql/eslint-plugin/client",
  ],
  [
    {
      ...npm({ "@ts-safeql/eslint-plugin": "git+file:///x" }),
      "node_modules/@ts-safeql/eslint-plugin/package.json":
        '{ "name": "safeql" }',
    },
    ".js",
    "@ts-safeql/eslint-plugin/client",
  ],
  [npm({ "@ts-safeql/eslint-plugin": "^5.1.2" }), ".js", "@safeql/client"],
];

Deno.test("the import extension and the client are those that the project can use", () => {
  for (const [files, ...expected] of CASES) {
    using project = new ScratchProject(files);
    const { importExtension, clientModule } = settingsIn(project);
    assert.deepEqual(
      [importExtension, clientModule],
      expected,
      JSON.stringify(files),
    );
  }
});

Deno.test("the config beats the project, and its paths start at the config", () => {
  using project = new ScratchProject({ "deno.json": "{}", "lib/db.ts": "" });
  const settings = settingsIn(project, {
    importExtension: ".js",
    clientModule: "./lib/db.ts",
  });
  assert.equal(settings.clientModule, "../../../lib/db.js");
  assert.equal(
    settingsIn(project, { clientModule: "sqlfu" }).clientModule,
    "sqlfu",
  );
  assert.equal(
    settingsIn(project).specifierOf(project.path("lib/db.js")),
    "../../../lib/db.ts",
  );
});

Deno.test("only a style of the project's own keeps deno fmt away", () => {
  using project = new ScratchProject({
    "deno.json": '{ "fmt": { "exclude": ["a"] } }',
  });
  assert.equal(settingsIn(project).customStyle, false);
  project.write({ "deno.json": '{ "fmt": { "singleQuote": true } }' });
  assert.equal(settingsIn(project).customStyle, true);
});
