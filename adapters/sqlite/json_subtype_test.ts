import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { openSqlite } from "../../tests/support/sqlite_engines.ts";

const SCHEMA = `
  create table t (
    a text, early as (late), late as (json(a)), kept as (json(a)) stored, loud as (upper(a))
  );
  create view v as select json(a) as j from t;
  insert into t values ('[[1]]');`;

using project = new ScratchProject({ "schema.sql": SCHEMA });
const engine = await openSqlite("definitions", project.path("schema.sql"));
const database = new DatabaseSync(":memory:");
database.exec(SCHEMA);

async function isMarked(sql) {
  const [{ columns }] = await engine.describe([{ sql, parameters: [] }]);
  return columns[0].type.jsonSubtype === true;
}

function hasSubtype(value) {
  try {
    return database.prepare(
      `select subtype(${value}) = 74 and typeof(${value}) = 'text' as v from t`,
    ).get().v === 1;
  } catch (error) {
    if (error.code !== "ERR_SQLITE_ERROR") throw error;
    return false;
  }
}

Deno.test("every function whose result has the JSON subtype is marked", async () => {
  const names = database.prepare(
    "select distinct name from pragma_function_list where name glob '[a-z]*' and name <> 'load_extension'",
  ).all().map(({ name }) => name);
  const lists = ["", "J", "J, '$'", "J, '$[0]'", "J, 0", "J, J", "null, J"]
    .concat("'k', J", "J, '', 'x'", "J, '$[0]', 1", "1, J, 2", "0, 1, J")
    .map((list) => list.replaceAll("J", "json(a)"));
  const values = names.flatMap((name) =>
    lists.flatMap((list) => [`${name}(${list})`, `${name}(${list}) over ()`])
  ).filter(hasSubtype);
  assert.ok(values.length > 40, `${values.length}`);
  for (const value of values) {
    assert.ok(await isMarked(`select ${value} from t`), value);
  }
});

Deno.test("the mark is followed through all that passes a value on", async () => {
  for (
    const sql of [
      "select a -> 0 from t",
      "select +json(a) collate nocase from t",
      "select cast(json(a) as text) from t",
      "select case when a then 1 else json(a) end from t",
      "select (select json_group_array(distinct a) from t)",
      "select * from v",
      "with c as (select j from v) select 'x' union all select j from c",
      "values (json('1'))",
      "select late from t",
      "select early from t",
      "select value from t, json_each(a)",
      "delete from t returning json(a)",
    ]
  ) assert.ok(await isMarked(sql), sql);
});

Deno.test("text that cannot have the subtype is not marked", async () => {
  for (
    const value of [
      ..."a kept loud json_type(a) json_pretty(a) jsonb(a)".split(" "),
      ...[
        "a ->> 0",
        "json(a) || ''",
        "lower(json(a))",
        "group_concat(json(a))",
      ],
      "cast(json(a) as integer)",
    ]
  ) {
    assert.equal(hasSubtype(value), false, value);
    assert.equal(await isMarked(`select ${value} from t`), false, value);
  }
});
