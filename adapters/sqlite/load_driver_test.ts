import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { readSqlFile } from "../../project/migrations/read_sql_file.ts";
import { betterSqlite3Folder } from "../../tests/drivers/installed_drivers.ts";
import { summarise } from "../../tests/support/inference_cases.ts";
import { npmPackages } from "../../tests/support/npm_packages.ts";
import {
  CHECKOUT,
  ScratchProject,
} from "../../tests/support/scratch_project.ts";
import {
  CASE_SCHEMA,
  sqliteCases,
} from "../../tests/support/sqlite_engines.ts";

const cases = sqliteCases().flatMap(([, cases]) => cases);

const PROGRAM = `
import { openSqliteEngine } from ${
  JSON.stringify(join(CHECKOUT, "adapters/sqlite/open_sqlite_engine.ts"))
};
// Whichever Node runs this, it is to have no SQLite of its own.
process.getBuiltinModule = () => undefined;
const source = { kind: "definitions", paths: [${JSON.stringify(CASE_SCHEMA)}] };
const statements = ${
  JSON.stringify(
    readSqlFile(CASE_SCHEMA, { dialect: "sqlite" }),
  )
};
const requests = ${
  JSON.stringify(cases.map(({ sql }) => ({ sql, parameters: [] })))
};
openSqliteEngine({ dialect: "sqlite", source, projectDir: process.cwd(), plugins: [], readStatements: () => statements })
  .then((engine) => engine.describe(requests), String)
  .then((result) => console.log(JSON.stringify(result)));
`;

function bundle(project) {
  const modules = join(
    npmPackages("esbuild", "sqlite3-parser", "fastest-levenshtein"),
    "node_modules",
  );
  const aliases = ["describe", "sql", "sqlite", "text"].map((name) =>
    `--alias:@safeql/core/internal/${name}=${
      join(CHECKOUT, "core", name, "mod.ts")
    }`
  );
  execFileSync(
    join(modules, ".bin/esbuild"),
    [
      "main.mjs",
      "--bundle",
      "--platform=node",
      "--outfile=main.cjs",
      ...aliases,
      `--alias:@safeql/client/internal/math_functions=${
        join(CHECKOUT, "client/sqlite/math_functions.ts")
      }`,
    ],
    {
      cwd: project.dir,
      env: { ...Deno.env.toObject(), NODE_PATH: modules },
      stdio: "pipe",
    },
  );
}

Deno.test("a Node without node:sqlite uses the project's better-sqlite3", async (t) => {
  using project = new ScratchProject({ "main.mjs": PROGRAM });
  project.env.NODE_PATH = "";
  bundle(project);
  const run = async () =>
    JSON.parse((await project.run("node", ["main.cjs"])).stdout);

  await t.step("and says so if there is none", async () => {
    assert.match(
      await run(),
      /^SetupError: .*npm install --save-dev better-sqlite3@12/,
    );
  });

  await t.step("or if it does not load", async () => {
    project.write({
      "node_modules/better-sqlite3/index.js": "require('./build/missing.node')",
    });
    assert.match(
      await run(),
      /^SetupError: .*missing\.node.*npm rebuild better-sqlite3/,
    );
    rmSync(project.path("node_modules"), { recursive: true });
  });

  await t.step("which gives the same answers", async () => {
    symlinkSync(
      join(betterSqlite3Folder(), "node_modules"),
      project.path("node_modules"),
      "junction",
    );
    const answers = await run();
    assert.deepEqual(
      cases.map(({ sql }, index) => ({
        sql,
        expected: summarise(answers[index], sql, "sqlite"),
      })),
      cases.map(({ sql, expected }) => ({ sql, expected })),
    );
  });
});
