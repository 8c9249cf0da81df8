import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { StateCache } from "../../project/cache/state_cache.ts";
import { openEngine } from "../../project/engine/open_engine.ts";
import {
  columnsOf,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import { flaggedInput, verdicts } from "../../tests/support/schema_gaps.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { openEmbeddedEngine } from "./open_embedded_engine.ts";

async function open(input, options = { cacheSchema: false }) {
  const engine = await openEmbeddedEngine(input, options);
  return { ...engine, [Symbol.asyncDispose]: engine.close };
}

const UNKNOWN_THINGS = `create extension hll;
  create table visits (
    id int primary key, seen hll(11) not null, token text not null default hll_token(8)
  );
  create index on visits using gin (seen hll_ops);
  create index on visits using rum (token);
  insert into visits (id, seen) values (1, hll_empty());
  create table pages (visit int references visits);
  insert into pages values (1);
  create view counts as select id, hll_cardinality(seen) n from visits;
  create view busy as select id from counts;
  grant select on busy to public;
  create function total() returns bigint language sql as 'select sum(n) from counts';
  create function twice(n int) returns int immutable as 'return n * 2' language plv8;
  select twice(1);
  create table wide (id int) using columnar;
  create function rows() returns setof hll_row language sql as 'select * from hll_rows()';`;

Deno.test("what depends on an unknown extension is unchecked, in a cached state too", async () => {
  using scratch = new ScratchProject();
  const cache = new StateCache(scratch.dir);
  for (const file of ["built.sql", "cached.sql"]) {
    let applied = 0;
    await using engine = await open(
      flaggedInput("postgres", { [file]: UNKNOWN_THINGS }),
      { cacheSchema: true, cache, onProgress: () => applied++ },
    );
    assert.equal(applied > 0, file === "built.sql");
    assert.deepEqual(engine.notice.match(/^.*?(?= is not in)/gm), [
      `${file}:1: extension "hll"`,
      `${file}:6: access method "rum"`,
      `${file}:14: language "plv8"`,
      `${file}:16: access method "columnar"`,
    ]);
    await verdicts(engine, {
      "select id, token, seen is null from visits join pages on visit = id":
        "ok",
      "select twice(id), total() from wide": "ok",
      "select seen from visits": "unchecked",
      "select to_json(visits) from visits": "unchecked",
      "select seen + 1 from visits": "unchecked",
      "select hll_cardinality(seen) from visits": "unchecked",
      "select some_function(1)": "unchecked",
      "select id from busy": "unchecked",
      "select field from rows()": "unchecked",
      "select idd from visits": "error",
      "select id from visitz": "error",
      "select lower(id) from visits": "error",
    });
    const { columns } = (await engine.relations())
      .find(({ name }) => name === "visits");
    assert.equal(columns[1].type.shape.kind, "unknown");
  }
});

Deno.test("stand-ins take a schema and its seed rows, and the builds load", async () => {
  await using engine = await open(flaggedInput("postgres", {
    "1.sql": `create extension postgis_topology cascade;
      create table shops (id int primary key, at geography(Point, 4326) not null, area geometry unique);
      select AddGeometryColumn('shops', 'door', 4326, 'POINT', 2);
      create index on shops using gist (at);
      create index on shops using gist ((door::geography));
      create index on shops using brin (area);
      insert into shops select n, ('POINT(0 ' || n || ')')::text::geometry from generate_series(1, 900) n;
      insert into shops values (0, 'SRID=4326;POINT(1 2)', ST_Point(1, 2), ST_Rotate(ST_Point(1, 2), 1));
      create table spots as select id, 0.0 as x from shops;
      update spots set x = ST_X(ST_Point(1, 2));
      alter table spots alter x set not null;
      create extension timescaledb version '2.9.0';
      create table readings (at timestamptz not null, value real) with (tsdb.hypertable, fillfactor = 90);
      select create_hypertable('readings', 'at', if_not_exists => true), add_dimension('readings', 'value', 4);
      alter table readings set (timescaledb.compress);
      create materialized view hourly with (timescaledb.continuous) as
        select time_bucket('1 hour', at) as hour, last(value, at) from readings group by 1 with no data;
      select add_continuous_aggregate_policy('hourly', null, interval '1 hour', interval '1 hour');
      call refresh_continuous_aggregate('hourly', null, null);
      create extension pg_cron; select cron.schedule('a', '* * * * *', 'select 1'), cron.unschedule('a');
      create extension http; create extension pg_jsonschema;
      create extension postgres_fdw; create server far foreign data wrapper postgres_fdw;
      create foreign table remote (id int) server far;
      create extension pg_uuidv7; create extension pg_hashids; create extension pg_ivm;
      create extension pgtap; create extension age; create extension pg_textsearch;`,
  }));
  assert.match(
    engine.notice,
    /^1\.sql:6: .* a part of extension "postgis"[^\n]*$/,
  );
  assert.equal(
    await columnsOf(
      engine,
      `select at, door, ST_Distance(at, door), ST_Buffer(at, 1), ST_AsGeoJSON(area), hour, last
       from shops, hourly where ST_DWithin(at, ST_MakePoint(1, 2), 5) order by area <-> door`,
    ),
    "at geography, door geometry?, st_distance float8?, st_buffer geography?, st_asgeojson text?, hour timestamptz?, last float4?",
  );
  await verdicts(engine, {
    "select uuid_generate_v7(), id_encode(1), (http_get('x')).status": "ok",
    "select id from remote where id = 1": "ok",
    "select ST_Rotate(area, 1) from shops": "unchecked",
    "select time_bucket_gapfill('1 day', at) from readings": "unchecked",
    "select * from timescaledb_information.chunks": "unchecked",
    "select some_function(area) from shops": "error",
    "select * from st_shops": "error",
    "select * from cron.jobs": "error",
  });
});

/** A gzipped tar, with no more in its headers than we read. */
function archive(files) {
  const blocks = Object.entries(files).flatMap(([path, text]) => [
    path.padEnd(124, "\0") + text.length.toString(8).padEnd(32, "\0") + "0",
    text,
  ]);
  return gzipSync(blocks.map((block) => block.padEnd(512, "\0")).join(""));
}

Deno.test("an extension's package is named, and loaded once the project has it", async () => {
  using project = new ScratchProject({ "schema.sql": "create extension pgmq" });
  const load = () =>
    openEngine({
      dialect: "postgres",
      source: { kind: "definitions", paths: [project.path("schema.sql")] },
      projectDir: project.dir,
      plugins: [],
    }, { cacheSchema: true, cache: new StateCache(project.path("cache")) });
  const without = await load();
  assert.match(without.notice, /@electric-sql\/pglite-pgmq/);
  await verdicts(without, { "select n from pgmq.meta": "unchecked" });
  await without.close();

  project.write({
    "node_modules/@electric-sql/pglite-pgmq/dist/pgmq.tar.gz": archive({
      "share/postgresql/extension/pgmq.control":
        "default_version = '1'\nschema = pgmq",
      "share/postgresql/extension/pgmq--1.sql": "create table meta (n int)",
    }),
  });
  const engine = await load();
  assert.equal(engine.notice, undefined);
  assert.equal(await columnsOf(engine, "select n from pgmq.meta"), "n int4?");
  await engine.close();
});

Deno.test("a waiting statement keeps its file's settings and transaction", async () => {
  await using engine = await open(flaggedInput("postgres", {
    "a.sql": `set search_path = app, public;
      create table early (id int);
      begin;
      create view v as select id from base;
      create or replace view v as select 1 as id, 2 as n;
      commit;
      set search_path = public;
      create table late (id int);`,
    "b.sql": "create schema app; create table base (id int)",
  }, { mayWait: true }));
  assert.equal(
    await columnsOf(engine, "select * from app.early, app.v, public.late"),
    "id int4?, id literal, n literal, id int4?",
  );
});

Deno.test("a script may add several columns, of which one is there", async () => {
  await using engine = await open(flaggedInput("postgres", {
    "a.ts":
      `create table t (a int); create table t (a int); create type e as enum ('a');
      create type e as enum ('a'); alter table t add a int, add b int; drop index gone;`,
  }, { fromCode: "plain" }));
  await verdicts(engine, {
    "select a from t": "ok",
    "select b from t": "unchecked",
    "select c from t": "error",
  });
});

Deno.test("a broken migration is an error beside a gap", async () => {
  const rows = await setupErrorOf(open(flaggedInput("postgres", {
    "1.sql":
      "create extension hll; create table t (a int not null); insert into t values (null)",
  })));
  assert.match(rows.message, /violates not-null/);
  const { message } = await setupErrorOf(open(flaggedInput("postgres", {
    "1.sql": "create extension hll; create view v as select id from nope",
  })));
  assert.match(
    message,
    /^relation "nope" does not exist\..* setup .* searchPath/,
  );
});
