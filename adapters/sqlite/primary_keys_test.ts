import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

Deno.test("trustPrimaryKeys takes SQLite's keys to be NOT NULL", async () => {
  using project = new ScratchProject({
    "schema.sql":
      "create table lockers (code text primary key, floor integer not null, note text)",
  });
  const describe = async (config, sql) => {
    project.write({
      "safeql.config.ts": `export default ${JSON.stringify(config)}`,
    });
    const { stdout, stderr } = await project.safeql("describe", sql);
    return stdout + stderr;
  };
  const write = "update lockers set code = :code returning note";
  const read = "select code, note from lockers";
  const [wary, trusting] = [false, true].map((trustPrimaryKeys) => (
    { definitions: "schema.sql", trustPrimaryKeys }
  ));

  assert.match(await describe(wary, write), /:code string\n/);
  assert.match(
    await describe(wary, read),
    /code: string \| null;[^]*or set trustPrimaryKeys/,
  );
  // The answer to the same query is in the cache.
  assert.match(
    await describe(trusting, read),
    /\{ code: string; note: string \| null \}/,
  );
  assert.match(
    await describe(trusting, "insert into lockers (floor) values (1)"),
    /the primary key lockers.code would be null/,
  );
  assert.match(
    await describe({ connections: trusting }, read),
    /trustPrimaryKeys is for SQLite/,
  );
});
