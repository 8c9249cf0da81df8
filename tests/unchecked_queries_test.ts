import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { ScratchProject } from "./support/scratch_project.ts";

Deno.test("every command counts a query that needs what was left out", async () => {
  using project = new ScratchProject({
    "safeql.config.ts": `export default { connections: {
      dialect: "sqlite", definitions: "./schema.sql", queries: "./sql", targets: [{ tag: "sql" }],
    } };`,
    "schema.sql": "create table t (id int); create table sounds (e text);",
    "sql/ids.sql": "select id from t;",
    "sql/sounds.sql": "select e from sounds;",
    "app.ts":
      "declare const sql: any;\nsql`delete from sounds`;\nsql`delete from soundz`;",
  });
  const module = project.path("sql/.generated/sounds.sql.ts");
  await project.safeql("generate");
  assert.ok(existsSync(module));

  project.write({
    "schema.sql":
      "create table t (id int);\ncreate virtual table sounds using vec0(e float[3]);",
  });
  const generated = await project.safeql("generate");
  assert.equal(generated.code, 0);
  assert.match(generated.stderr, /^note: schema\.sql:2: module "vec0" is not/m);
  assert.match(generated.stderr, /^note: sql\/sounds\.sql:1: No function is/m);
  assert.ok(!existsSync(module));

  const { stdout, stderr } = await project.safeql("check");
  assert.match(
    stdout + stderr,
    /Checked 2 of 4 queries.*: 1 problem\. 2 skipped/,
  );

  const described = await project.safeql(
    "describe",
    "--format=json",
    "select e from sounds",
  );
  assert.match(
    JSON.parse(described.stdout).unchecked,
    /schema\.sql:2: module "vec0"/,
  );
});
