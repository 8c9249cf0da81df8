import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { planMigrations } from "./plan_migrations.ts";
import cases from "./testdata/orders.json" with { type: "json" };

function list(path: string) {
  return planMigrations({ kind: "migrations", path }).files;
}

for (const { name, applied, ignored = [] } of cases) {
  Deno.test(`orders ${name}`, () => {
    using project = new ScratchProject(
      Object.fromEntries([...applied, ...ignored].map((file) => [file, ""])),
    );
    assert.deepEqual(
      list(project.dir),
      applied.map((file) => project.path(file)),
    );
  });
}

Deno.test("follows symbolic links, but not round a loop", () => {
  using project = new ScratchProject({ "db/1.sql": "", "shared/2.sql": "" });
  symlinkSync(project.path("shared"), project.path("db/2_shared"));
  symlinkSync(project.path("db"), project.path("db/loop"));
  assert.deepEqual(
    list(project.path("db")),
    [project.path("db/1.sql"), project.path("db/2_shared/2.sql")],
  );
});

Deno.test("says why a folder cannot be read", () => {
  using project = new ScratchProject({ "schema.sql": "" });
  assert.throws(() => list(project.path("nope")), /does not exist/);
  assert.throws(() => list(project.path("schema.sql")), /set definitions/);
});

Deno.test("says what a folder holds, and which files the plan rests on", () => {
  using project = new ScratchProject({
    "a/1.yaml": "",
    "a/2.yaml": "",
    "b/meta/_journal.json": '{ "entries": [{ "tag": "1" }] }',
    "b/1.sql": "",
    "b/2.sql": "",
  });
  const plan = (name: string) =>
    planMigrations({ kind: "migrations", path: project.path(name) });
  assert.equal(plan("a").found, "a/ holds 2 .yaml files and no .sql file");
  assert.match(plan("b").found, /; Drizzle's rules leave out 2\.sql$/);
  assert.deepEqual(
    plan("b").inputs,
    ["b/meta/_journal.json", "b/2.sql"].map((name) => project.path(name)),
  );
});
