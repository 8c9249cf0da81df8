import assert from "node:assert/strict";
import { MarkedProject } from "../../tests/support/marked_project.ts";

const cases = () =>
  new MarkedProject(new URL("testdata/check_sql/injection", import.meta.url));

Deno.test("run-time text in SQL is reported, and what cannot change it is not", async () => {
  using project = cases().link();
  await project.assertMarks();
});

Deno.test("the rule is off unless the config turns it on", async () => {
  using project = cases();
  const config = project.read("safeql.config.ts").replace(
    ', "no-sql-injection": true',
    "",
  );
  project.write({ "safeql.config.ts": config });
  const { code, stdout } = await project.safeql("check", "--format", "json");
  assert.deepEqual([code, JSON.parse(stdout)], [0, []]);
});
