import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

Deno.test("query files and their modules, in the CLI and in deno lint", async () => {
  const names = ["fresh", "edited", "broken", "deleted", "widened"];
  using project = new ScratchProject({
    "safeql.config.ts":
      'export default { definitions: "./schema.sql", queries: "./sql" };',
    "schema.sql": "create table t (a text not null);",
    ...Object.fromEntries(
      names.map((name) => [`sql/${name}.sql`, "select a from t"]),
    ),
    "sql/widened.sql": "select * from t",
  }).link();
  const check = async () => {
    const { stdout, stderr } = await project.safeql(
      "check",
      "--format",
      "json",
    );
    assert.ok(stdout, stderr);
    return JSON.parse(stdout).map(({ file, line, column, rule, messageId }) =>
      `${file}:${line}:${column} ${rule} ${messageId}`
    );
  };
  const lint = async () => {
    const { stdout, stderr } = await project.deno("lint", "--json");
    assert.ok(stdout, stderr);
    return JSON.parse(stdout).diagnostics.map(({ filename, message }) =>
      `${filename.split("/").at(-1)}: ${message}`
    ).sort();
  };
  assert.equal((await project.safeql("generate")).code, 0);
  assert.deepEqual(await Promise.all([check(), lint()]), [[], []]);

  project.write({
    "schema.sql": "create table t (a text not null, b text);",
    "sql/edited.sql": "-- New.\nselect a from t",
    "sql/broken.sql": "select :x,\n  c from t",
    "sql/added.sql": "select a from t",
    "sql/empty.sql": "-- Nothing yet.",
  });
  rmSync(project.path("sql/deleted.sql"));
  assert.deepEqual(await check(), [
    "sql/.generated/deleted.sql.ts:1:1 generated-query-freshness staleModule",
    "sql/added.sql:1:1 generated-query-freshness missingModule",
    "sql/broken.sql:2:3 check-sql invalidQuery",
    "sql/edited.sql:2:1 generated-query-freshness staleModule",
    "sql/widened.sql:1:1 generated-query-freshness staleModule",
  ]);
  const expected = [
    /^broken.sql.ts: .*sql\/broken.sql:2:3: /,
    /^deleted.sql.ts: .*sql\/deleted.sql, is gone/,
    /^edited.sql.ts: This module is stale/,
    /^index.ts: .*sql\/added.sql is missing/,
    /^widened.sql.ts: This module is stale/,
  ];
  const linted = await lint();
  assert.equal(linted.length, expected.length, linted.join("\n"));
  expected.forEach((pattern, index) => assert.match(linted[index], pattern));

  // What `check` cached must not outlive the modules that it was about.
  await project.safeql("generate");
  assert.deepEqual(await check(), [
    "sql/broken.sql:2:3 check-sql invalidQuery",
  ]);
});
