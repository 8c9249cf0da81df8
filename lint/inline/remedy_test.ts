import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

const QUERIES = [
  "sql`select id from jars`;",
  "sql<{ label: 'jam' }>`select label from jars`;",
  "sql<{ label: number }>`select label from jars`;",
  "sql<{ code: string }>`select code from jars`;",
  "sql<{ code: number }>`select code from jars`;",
  "sql<{ code: string }>`select b.code from jars a left join jars b on a.id < b.id`;",
  "sql`delete from jars where id = ${String(1)}`;",
  "sql`delete from jars where id = ${new Date()}`;",
];

Deno.test("each setting that the summary names removes as many findings as it says", async () => {
  const config = (setting) => ({
    "safeql.config.ts":
      `export default { connections: { dialect: "sqlite", definitions: "schema.sql", targets: [{ tag: "sql" }], ${setting} } };`,
  });
  using project = new ScratchProject({
    ...config(""),
    "schema.sql":
      "create table jars (code text primary key, id integer not null, label text not null);",
    "app.ts": [...QUERIES, ...QUERIES].join("\n"),
  });
  const { stdout } = await project.safeql("check");
  const named = [...stdout.matchAll(/`(.*)` in the config removes \D*(\d+)/g)];
  assert.equal(named.length, 4, stdout);
  for (const [, setting, count] of named) {
    project.write(config(setting));
    const { stdout } = await project.safeql("check", "--format", "json");
    assert.equal(
      JSON.parse(stdout).length,
      2 * QUERIES.length - count,
      setting,
    );
  }
});
