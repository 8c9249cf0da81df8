import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { createSqliteDescriber } from "../../core/sqlite/mod.ts";
import { MemorySession } from "./memory_session.ts";

/** SQLite takes this, and our parser does not. */
const UNREADABLE = "select max(distinct 1, 2) as n";

function describerOf(schema) {
  const session = new MemorySession(DatabaseSync);
  session.database.exec(schema);
  const describer = createSqliteDescriber(session);
  const describe = async (sql) =>
    (await describer.describe([{ sql, parameters: [] }]))[0];
  return { session, describe, relations: describer.relations };
}

Deno.test("a statement that our parser refuses has loose types and a cause", async () => {
  const { columns, fallbacks } = await describerOf("").describe(UNREADABLE);
  assert.equal(columns[0].type.nullable, true);
  assert.match(fallbacks.join(), /the query \(its parser says: /);
});

Deno.test("an unreadable view counts for each statement that uses it, and for no other", async () => {
  const { describe, relations } = describerOf(`
    create view inner_view as ${UNREADABLE};
    create view outer_view as select n from inner_view;`);
  for (const view of ["outer_view", "outer_view", "inner_view"]) {
    const { columns, fallbacks } = await describe(`select n, 1 from ${view}`);
    assert.deepEqual(columns.map(({ type }) => type.nullable), [true, false]);
    assert.match(fallbacks.join(), /the view inner_view/);
  }
  assert.equal((await describe("select 1")).fallbacks, undefined);
  assert.deepEqual(
    (await relations()).map(({ fallbacks }) => fallbacks.length),
    [1, 1],
  );
});

Deno.test("a bug of ours is recorded with its message", async () => {
  const { session, describe } = describerOf(
    "create table t (a integer not null)",
  );
  session.query = () => {
    throw new TypeError("the catalog is on fire");
  };
  for (let time = 0; time < 2; time++) {
    const { fallbacks } = await describe("select a from t");
    assert.match(
      fallbacks.join(),
      /a bug in SafeQL: TypeError: the catalog is on fire/,
    );
  }
});

Deno.test("EXPLAIN and commands are no fallback", async () => {
  const { describe } = describerOf("create table t (a)");
  for (
    const sql of ["explain select a from t", "pragma table_info(t)", "begin"]
  ) {
    assert.equal((await describe(sql)).fallbacks, undefined, sql);
  }
});
