import assert from "node:assert/strict";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import { openSqlite } from "../support/sqlite_engines.ts";

const SCHEMA = `
  create table plot (id integer primary key, code varchar(9) not null, note text);
  create view bed as select id as n, note from plot;`;

const STANDARD = {
  "select 1 from plot where id in ($1, 2)": "plot.id",
  "select 1 from plot where code = $1": "plot.code",
  "select 1 from plot where id = coalesce($1, 0)": "plot.id",
  "select 1 from bed where n = $1": "bed.n plot.id",
  "with t as (select note from plot) select 1 from t where note = $1":
    "plot.note",
  "update plot set note = nullif($1, '')": "plot.note",
  "update plot set note = coalesce($1, 'none')": "plot.note",
  "update plot set note = case when id > 1 then $1 end": "plot.note",
  "insert into plot (id, code) values (1, 'a'), ($1, 'b')": "plot.id",
  "update plot set note = lower($1)": "",
  "select 1 from plot where id = abs($1 + 1)": "",
};

async function assertOrigins(engine, origins, sign) {
  const statements = Object.keys(origins);
  const answers = await engine.describe(
    statements.map((sql) => ({ sql: sql.replace("$", sign), parameters: [] })),
  );
  await engine.close();
  const show = ({ shape, origins = [] }) =>
    origins.map(({ table, column }) => `${table}.${column}`).join(" ") +
    (shape.kind === "array" ? `[${show(shape.element)}]` : "");
  const found = answers.map((answer, i) => [
    statements[i],
    answer.message ?? show(answer.parameters[0].type),
  ]);
  assert.deepEqual(Object.fromEntries(found), origins);
}

Deno.test("a parameter has the origins of the column that it meets", async () => {
  using project = new ScratchProject({ "schema.sql": SCHEMA });
  const path = project.path("schema.sql");
  await assertOrigins(await openSqlite("definitions", path), STANDARD, "?");
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [path] }),
    { cacheSchema: false },
  );
  await assertOrigins(engine, {
    ...STANDARD,
    "select 1 from plot where id = any ($1)": "[plot.id]",
    "select 1 from plot where id = any ($1::int8[])": "[plot.id]",
    "select 1 from plot where code <> all ($1)": "[plot.code]",
    "select 1 from plot where id in (select unnest($1::int[]))": "[plot.id]",
    "select 1 from plot join unnest($1::int[]) u (n) on n = id": "[plot.id]",
    "insert into plot (id, code) select n, 'a' from unnest($1::int[]) n":
      "[plot.id]",
    "select 1 from plot where id = cardinality($1::int[])": "[]",
  }, "$");
});
