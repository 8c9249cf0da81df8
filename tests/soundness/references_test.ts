import assert from "node:assert/strict";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import { openSqlite } from "../support/sqlite_engines.ts";

const TABLES = `
  create table person (id integer primary key, boss_id integer references person, twin_id integer unique);
  create table member (person_id integer primary key references Person (ID) deferrable initially deferred);
  create table seat (place integer, hall integer, primary key (hall, place));
  create table ticket (
    member_id integer references member, h integer, p integer, note text, foreign key (h, p) references seat);
  create table ward (id text primary key, beds bigint unique);
  create table nurse (ward_id varchar(9) references ward, boss smallint references person, odd OTHER);
  create table hen (id integer primary key);
  create view stub as select member_id as holder from ticket;`;

const DIALECTS = {
  postgres: {
    schema: `${TABLES.replace("OTHER", "integer references ward (beds)")}
      create table egg (id integer primary key references hen) partition by list (id);
      create table egg_1 partition of egg default;
      alter table hen add foreign key (id) references egg not valid`,
    parameter: "$1",
    open: (path) =>
      openEmbeddedEngine(postgresSpec({ kind: "definitions", paths: [path] }), {
        cacheSchema: false,
      }),
  },
  sqlite: {
    schema: `${
      TABLES.replace("OTHER", "text references ward (beds)").replace(
        "hen (id integer primary key",
        "$& references egg",
      )
    }
      create table egg (id integer primary key references hen references missing)`,
    parameter: "?1",
    open: (path) => openSqlite("definitions", path),
  },
};

const referred = ({ type }) =>
  type.origins.at(-1).references?.map(({ table, column }) =>
    `${table}.${column}`
  ).join(" ");

for (const [dialect, { schema, parameter, open }] of Object.entries(DIALECTS)) {
  Deno.test(`a ${dialect} column's origin says what it refers to`, async () => {
    using project = new ScratchProject({ "schema.sql": schema });
    const engine = await open(project.path("schema.sql"));
    const [{ columns, parameters }] = await engine.describe([{
      sql: `select holder, h, p, note, boss_id, hen.id, egg.id
        from stub, ticket, person, hen, egg where member_id = ${parameter}`,
      parameters: [],
    }]);
    const chain = "member.person_id person.id";
    assert.deepEqual(columns.map(referred), [
      ...[chain, "seat.hall", "seat.place", undefined],
      ...["person.id", "egg.id", "hen.id"],
    ]);
    assert.equal(referred(parameters[0]), chain);
    const relations = await engine.relations();
    const ticket = relations.find(({ name }) => name === "ticket");
    assert.equal(referred(ticket.columns[0]), chain);
    // A driver reads the last as another type than the column that it refers to.
    const nurse = relations.find(({ name }) => name === "nurse");
    assert.deepEqual(nurse.columns.map(referred), [
      "ward.id",
      "person.id",
      undefined,
    ]);
    await engine.close();
  });
}
