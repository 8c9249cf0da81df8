import assert from "node:assert/strict";
import { PostgresServer, TESTED_VERSIONS } from "../support/postgres_server.ts";
import { postgresDatabase } from "./engines/postgres_database.ts";
import { sqliteDatabase } from "./engines/sqlite_database.ts";
import { postgresGrammar } from "./grammar/postgres.ts";
import { SQLITE } from "./grammar/sqlite.ts";
import { search } from "./search.ts";

function assertSound(findings) {
  assert.deepEqual(findings.counterexamples, []);
  // A search that met no nulls, or made no claims, would prove nothing.
  for (const count of ["heldNull", "nonNull", "bounded"]) {
    assert.ok(findings[count] > findings.ran / 20, count);
  }
}

Deno.test("generated SQLite statements return what is inferred", async () => {
  const openDatabase = sqliteDatabase;
  assertSound(
    await search({ grammar: SQLITE, openDatabase, seed: 1, queries: 2000 }),
  );
});

for (const version of TESTED_VERSIONS) {
  Deno.test(`generated Postgres ${version} statements return what is inferred`, async () => {
    await using server = await PostgresServer.start(version);
    assertSound(
      await search({
        grammar: postgresGrammar(version),
        openDatabase: () => postgresDatabase(server),
        seed: version * 100,
        queries: 800,
      }),
    );
  });
}

Deno.test("the search catches an engine that overclaims", async () => {
  const overclaim = (answer) =>
    answer.kind === "error" ? answer : {
      ...answer,
      rowCount: answer.rowCount === "many" ? "at most one" : answer.rowCount,
      columns: answer.columns.map((column) => ({
        ...column,
        type: { ...column.type, nullable: false },
      })),
    };
  const openDatabase = () => {
    const database = sqliteDatabase();
    const openEngine = async () => {
      const engine = await database.openEngine();
      const describe = async (all) =>
        (await engine.describe(all)).map(overclaim);
      return { ...engine, describe };
    };
    return { ...database, openEngine };
  };
  const { counterexamples } = await search({
    grammar: SQLITE,
    openDatabase,
    seed: 1,
    queries: 100,
  });
  const faults = counterexamples.map(({ fault }) => fault).join("\n");
  assert.match(faults, / is null$/m);
  assert.match(faults, /^\d+ rows$/m);
});
