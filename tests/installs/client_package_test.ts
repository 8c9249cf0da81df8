// What an application ships: the client alone, with `safeql` as a tool beside it.
import assert from "node:assert/strict";
import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  installedTarball,
  linkEslint,
  linkPackages,
  NPM_INSTALL,
  tarballOf,
} from "../support/npm_package.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import { POSTGRES_TYPO_FILES, succeed } from "../support/typo_project.ts";

Deno.test("@safeql/client is small, needs nothing, and runs generated code", async () => {
  using project = new ScratchProject({
    "package.json": '{ "type": "module" }',
    "migrations/1.sql": POSTGRES_TYPO_FILES["migrations/1.sql"],
    "safeql.config.ts":
      'export default { connections: { migrationsDir: "migrations", queries: "sql" } };',
    "sql/find-post.sql": "select titel from posts where id = :id;",
    "run.cjs": `
      const { createPgliteClient } = require("@safeql/client");
      const { PGlite } = require("@electric-sql/pglite");
      const { findPost } = require("./out/index.js");
      const db = new PGlite();
      db.exec("create table posts as select 1 as id, 'first' as title")
        .then(() => findPost(createPgliteClient(db), { id: 1 }))
        .then((post) => console.log(post.title))
        .finally(() => db.close());`,
  });
  await succeed(project, "npm", ...NPM_INSTALL, await tarballOf("client"));
  const { packages } = JSON.parse(project.read("package-lock.json"));
  assert.deepEqual(Object.keys(packages), ["", "node_modules/@safeql/client"]);
  const bytes = readdirSync(project.path("node_modules"), { recursive: true })
    .map((name) => statSync(project.path(join("node_modules", name))))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
  assert.ok(bytes < 200_000, `${bytes} bytes`);

  linkPackages(
    project,
    await installedTarball(),
    "safeql",
    "@electric-sql/pglite",
  );
  const generate = ["node_modules/safeql/dist/js/cli.js", "generate"];
  assert.match(
    (await project.run("node", generate)).stdout,
    /"titel" does not exist/,
  );
  project.write({
    "sql/find-post.sql": "select title from posts where id = :id;",
  });
  await succeed(project, "node", ...generate);

  rmSync(project.path("node_modules/safeql"));
  linkEslint(project, 10);
  await succeed(project, "node", "node_modules/typescript/bin/tsc", ...[
    "--strict",
    "--module",
    "nodenext",
    "--outDir",
    "out",
  ], "sql/.generated/index.ts");
  assert.equal(await succeed(project, "node", "run.cjs"), "first\n");
});
