import assert from "node:assert/strict";
import { readQueryFile } from "../../core/query_file/mod.ts";
import { summarise } from "../support/inference_cases.ts";
import { PostgresServer, TESTED_VERSIONS } from "../support/postgres_server.ts";
import { postgresDatabase } from "./engines/postgres_database.ts";
import { violation } from "./fit/violation.ts";
import { requestsOf } from "../support/query_requests.ts";

const SCHEMA = `
  create table log (id serial primary key, v text not null, note text, tags text[] not null default '{}');
  insert into log (v) values ('a');
  create table touched (date date not null, "Label" text not null, updated_at timestamptz);
  insert into touched values (now(), 'a');`;

const NULL_ELEMENTS = { nullable: false, nullElements: true };
const NULLABLE = { nullable: true };

async function withDatabase(test, schema = SCHEMA) {
  await using server = await PostgresServer.start(TESTED_VERSIONS.at(-1));
  await using database = await postgresDatabase(server);
  assert.ok(await database.apply(schema));
  const engine = await database.openEngine();
  const describe = async (sql, ...parameters) =>
    (await engine.describe([{ sql, parameters }]))[0];
  try {
    await test(describe, database);
  } finally {
    await engine.close();
  }
}

function resultOf(answer) {
  return summarise({ ...answer, parameters: [] }, "", "postgres");
}

function violatesNotNull(rows) {
  return rows instanceof Error && rows.code === "23502";
}

Deno.test("null elements of an array reach the result", () =>
  withDatabase(async (describe, database) => {
    for (
      const [sql, expected] of [
        ["select v from unnest($1::text[]) v", "many { v: string | null }"],
        [
          "select unnest($1::text[]::varchar[]) as v",
          "many { v: string | null }",
        ],
        [
          "select v from unnest($1::text[]) v where v is not null",
          "many { v: string }",
        ],
        ["select $1::text[] as v", "one { v: (string | null)[] }"],
        ["select ($1::text[])[1:2] as v", "one { v: (string | null)[] }"],
        [
          "select array['b'] || $1::text[] as v",
          "one { v: (string | null)[] }",
        ],
        ["select array_remove($1::text[], null) as v", "one { v: string[] }"],
        ["select 'b' = any($1::text[]) as v", "one { v: boolean | null }"],
        ["select 'b' <> all($1::text[]) as v", "one { v: boolean | null }"],
        ["select to_json($1::text[]) as v", "one { v: (string | null)[] }"],
        [
          "update log set tags = $1 returning tags",
          "many { tags: (string | null)[] }",
        ],
      ]
    ) {
      const answer = await describe(sql, NULL_ELEMENTS);
      assert.equal(resultOf(answer), expected, sql);
      const rows = await database.rows(sql, [["a", null]]);
      assert.equal(violation(answer, rows, "postgres"), undefined, sql);
    }
  }));

Deno.test("a null element's NOT NULL column is named exactly where the write fails", () =>
  withDatabase(async (describe, database) => {
    const from = "from unnest($1::text[]) x";
    for (
      const sql of [
        "insert into log (v) select unnest($1::text[])",
        "insert into log (v) values (unnest($1::text[]))",
        "insert into log (v) select * from unnest($1::text[]::varchar[])",
        "insert into log (v, note) select * from unnest($1::text[], array['x'])",
        "insert into log (note, v) select * from unnest($1::text[], array['x'])",
        `insert into log (v) select lower(x) ${from}`,
        `insert into log (v) select x ${from} where cardinality($1) > 0`,
        `insert into log (v) select x ${from} left join log on v = x`,
        `with c as (select x ${from}) update log set v = x from c`,
        `insert into log (v) select coalesce(x, '') ${from}`,
        `insert into log (v) select x ${from} where x is not null`,
        `insert into log (v) select x ${from} join log on v = x`,
        `insert into log (v) select x from (select x, x > '' as ok ${from}) s where ok`,
        `update log set v = x ${from} where v = x`,
        "insert into log (v) select unnest(array_remove($1::text[], null))",
        "update log set tags = $1",
      ]
    ) {
      const { parameters: [parameter] } = await describe(sql, NULL_ELEMENTS);
      const fails = violatesNotNull(await database.rows(sql, [[null]]));
      assert.equal(
        parameter.notNullElementsColumn,
        fails ? "log.v" : undefined,
        sql,
      );
      assert.equal(parameter.notNullColumn === "log.v", false, sql);
    }
  }));

Deno.test("COALESCE fails only if every argument may be null", () =>
  withDatabase(async (describe) => {
    const sql = "update log set v = coalesce($1, $2)";
    const taken = async (...hints) =>
      summarise(await describe(sql, ...hints), sql, "postgres");
    assert.equal(
      await taken(NULLABLE, NULLABLE),
      "(string | null, string | null into log.v) none",
    );
    assert.equal(
      await taken({ nullable: false }, NULLABLE),
      "(string, string | null) none",
    );
    assert.equal(await taken({}, NULLABLE), "(string, string | null) none");
    assert.equal(
      await taken({ ...NULLABLE, untyped: true }, NULLABLE),
      "(string | null, string | null) none",
    );
  }));

Deno.test("a trigger excuses a column exactly where it keeps the null out", async () => {
  const bodies = [
    "new.updated_at = now();",
    "new.updated_at := new.date; -- new.date := now()",
    "if new.date = now() then raise notice 'new.date := %, or return', new.date; end if;",
    "insert into log (v, note) values ('a', new.date); select now() into new.updated_at;",
    "select new.date, new.date into new.updated_at, d;",
    "NEW.Date := now();",
    'if true then new."date" = now(); end if;',
    "select 1, now() into strict n, new.date;",
    "insert into log (v) values ('a') returning now() into new.date;",
    "for new.date in select now() loop end loop;",
    "call today(new.date);",
    `new := jsonb_populate_record(new, '{"date": "2020-01-01"}');`,
    "if new.date is null then return null; end if;",
  ];
  const schema = bodies.map((body, i) => `
    create table t${i} (like touched); insert into t${i} table touched;
    create function f${i}() returns trigger language plpgsql
      as $$ declare d date; n integer; begin ${body}
      return new; end $$;
    create trigger t before update on t${i} for each row execute function f${i}();`);
  await withDatabase(
    async (describe, database) => {
      for (const [i, body] of bodies.entries()) {
        const sql = `update t${i} set date = $1`;
        const { parameters: [{ notNullColumn }] } = await describe(
          sql,
          NULLABLE,
        );
        const rows = await database.rows(sql, [null]);
        assert.equal(violatesNotNull(rows), i < 5, `${body}: ${rows}`);
        assert.equal(notNullColumn, i < 5 ? `t${i}.date` : undefined, body);
      }
    },
    `${SCHEMA} create procedure today(inout d date) language sql as 'select current_date'; ${
      schema.join("")
    }`,
  );
});

Deno.test("a set of rows may be empty", () =>
  withDatabase(async (describe) => {
    const insert = "with i as (insert into log (v) values :rows returning id)";
    for (
      const [select, expected] of [
        ["select id from i limit 1", "at most one { id: number }"],
        [
          "select array_agg(id) as ids, max(id) as last from i",
          "one { ids: number[] | null; last: number | null }",
        ],
        ["select (select id from i limit 1) as v", "one { v: number | null }"],
        [
          "select i.id from log left join i on true",
          "many { id: number | null }",
        ],
      ]
    ) {
      const [{ sql, parameters }] = requestsOf(
        readQueryFile(`${insert} ${select}`, "add.sql", "postgres"),
      );
      assert.equal(
        resultOf(await describe(sql, ...parameters)),
        expected,
        select,
      );
    }
  }));

Deno.test("only a parameter that is surely a Date is finite", () =>
  withDatabase(async (describe) => {
    const isNullable = async (type, ...hints) =>
      (await describe(`select to_char($1::${type}, 'YYYY')`, ...hints))
        .columns[0].type.nullable;
    // A generated function takes only a Date for a timestamp, and also a string for a date.
    assert.equal(await isNullable("timestamptz", {}), false);
    assert.equal(await isNullable("date", {}), true);
    const inline = (kind) => ({ kind, nullable: false });
    assert.equal(await isNullable("date", inline("date")), false);
    assert.equal(await isNullable("timestamptz", inline("string")), true);
    assert.equal(await isNullable("timestamptz", inline(undefined)), true);
    assert.equal(await isNullable("timestamptz"), true);
  }));
