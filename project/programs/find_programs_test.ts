import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { findPrograms, programToolOf } from "./find_programs.ts";

const KNEX = "exports.up = (knex) => knex.schema.dropTable('a');";

Deno.test("a tool is known by its migrations and the manifests", () => {
  const up = "export async function up(db) { await db`select 1`; }";
  const needs = (name) => ({
    "package.json": JSON.stringify({ devDependencies: { [name]: "1" } }),
  });
  const cases = [
    [{ "migrations/1.js": up }, undefined],
    [{ "migrations/1.js": up, ...needs("ley") }, "ley"],
    [{ "migrations/1.js": up, ...needs("knex") }, undefined],
    [{
      "migrations/1.js": "exports.up = (db) => db.schema.dropTable('a')",
      ...needs("knex"),
    }, "knex"],
    [{
      "migrations/1.sql": "",
      "migrations/run.ts": 'import { Kysely } from "kysely";',
    }, undefined],
    [{ "migrations/1.sql": "", "migrations/2.js": KNEX }, undefined],
    [{ "migrations/1.sql": "", ...needs("node-pg-migrate") }, undefined],
  ];
  for (const [files, expected] of cases) {
    using project = new ScratchProject(files);
    const found = programToolOf(project.path("migrations"), project.dir);
    assert.equal(found, expected, JSON.stringify(files));
  }

  using project = new ScratchProject({
    "migrations/1.js": up,
    ...needs("ley"),
  });
  const spec = {
    dialect: "postgres",
    source: { kind: "migrations", path: project.path("migrations") },
    projectDir: project.dir,
    plugins: [],
  };
  const as = (tool, more) =>
    findPrograms({ ...spec, source: { ...spec.source, tool }, ...more })?.tool;
  assert.equal(as(undefined), undefined, "ley is not installed");
  assert.equal(as("knex"), "knex");
  assert.equal(as("knex", { plugins: [{ package: "migrates" }] }), undefined);
  project.write({ "migrations/1.js": KNEX });
  assert.equal(as("plain"), undefined);
});
