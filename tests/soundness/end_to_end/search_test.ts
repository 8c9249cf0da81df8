import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PostgresServer } from "../../support/postgres_server.ts";
import { postgresDatabase } from "../engines/postgres_database.ts";
import { sqliteDatabase } from "../engines/sqlite_database.ts";
import { postgresApplicationGrammar } from "../grammar/postgres_inputs.ts";
import { SQLITE_APPLICATION } from "../grammar/sqlite_inputs.ts";
import { DRIVERS, driversOf, whyMissing } from "./drivers.ts";
import { report } from "./report.ts";
import { EXCUSES, STATED_IN } from "./run/excuses.ts";
import { searchEndToEnd } from "./search.ts";
import { VALIDATORS } from "./trial.ts";

async function assertWorks(driver, search) {
  const findings = await searchEndToEnd({ ...search, drivers: [driver] });
  const text = report(driver, findings, { flags: [] });
  assert.equal(findings.faults.length, 0, text);
  // A check that refused everything, or values that always failed, would prove nothing.
  const ways = ["client", "generated", ...VALIDATORS];
  if (DRIVERS[driver].tag) ways.push("raw");
  for (const way of ways) {
    const { trials, ran, withRows } = findings.counts.get(`${driver} ${way}`);
    assert.ok(
      ran > trials * 0.4 && withRows > trials * 0.15,
      `${way}: ${text}`,
    );
  }
  assert.ok(findings.falseAlarms.length < findings.total.trials * 0.06, text);
}

async function testDrivers(t, search) {
  for (const [seed, driver] of driversOf(search.grammar.dialect).entries()) {
    const why = await whyMissing(driver);
    await t.step({
      name: why ? `${driver} (skipped: ${why})` : driver,
      ignore: why !== undefined,
      fn: () => assertWorks(driver, { ...search, seed }),
    });
  }
}

Deno.test("what passes the check works on each SQLite driver", (t) =>
  testDrivers(t, {
    grammar: SQLITE_APPLICATION,
    openDatabase: sqliteDatabase,
    queries: 250,
  }));

Deno.test("what passes the check works on each Postgres driver", async (t) => {
  await using server = await PostgresServer.start(18);
  await testDrivers(t, {
    grammar: postgresApplicationGrammar(18),
    openDatabase: () => postgresDatabase(server),
    queries: 200,
  });
});

Deno.test("the search catches a check that is told of constraints that do not hold", async () => {
  // The check reads the schema as one script, and the driver runs it a statement at a time.
  const openDatabase = () => {
    const database = sqliteDatabase();
    database.applied.join = () =>
      database.applied.filter((sql) => sql.startsWith("create"))
        .map((sql) =>
          sql.replace(/(?<=\(id .*, \w+_\d \w+)\b(?!\()/g, " not null")
        )
        .join(";\n");
    return database;
  };
  const { faults } = await searchEndToEnd({
    grammar: SQLITE_APPLICATION,
    openDatabase,
    drivers: ["node-sqlite"],
    seed: 1,
    queries: 100,
  });
  const ways = faults.filter(({ reason }) => / is null, not /.test(reason))
    .map(({ way }) => way);
  assert.deepEqual(
    new Set(ways),
    new Set(["client", "generated", ...VALIDATORS]),
  );
});

Deno.test("only what the manual states is excused", () => {
  const stated = Object.entries(STATED_IN).map(([page, heading]) =>
    readFileSync(new URL(`../../../docs/${page}`, import.meta.url), "utf8")
      .split(`## ${heading}\n`)[1].split("\n#")[0].replace(/\s+/g, " ")
  ).join(" ");
  for (const sentence of Object.keys(EXCUSES)) {
    assert.ok(stated.includes(sentence), sentence);
  }
});
