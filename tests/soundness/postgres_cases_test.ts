import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import {
  assertCase,
  readCases,
  summarise,
} from "../support/inference_cases.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import { PostgresServer, TESTED_VERSIONS } from "../support/postgres_server.ts";
import { postgresDatabase } from "./engines/postgres_database.ts";
import { violation } from "./fit/violation.ts";

const testdata = (name) =>
  fileURLToPath(new URL(`testdata/postgres/${name}`, import.meta.url));
const SUBJECTS = readCases(testdata("cases"));

/** Each case's summary beside its statement, so that a failure shows all that differ. */
function listed(cases, summaries) {
  return cases.map(({ sql }, i) => `${sql}\n--> ${summaries[i]}`);
}

function describe(engine, cases) {
  return engine.describe(cases.map(({ sql }) => ({ sql, parameters: [] })));
}

function assertNoFallbacks(cases, answers) {
  assert.deepEqual(
    answers.flatMap(({ fallbacks }, i) =>
      fallbacks ? [cases[i].sql, ...fallbacks] : []
    ),
    [],
  );
}

/** The wording of errors differs between versions. */
function assertSummaries(cases, answers) {
  const essence = (summary) => summary.replace(/^(error at .*?): .*/s, "$1");
  assertNoFallbacks(cases, answers);
  assert.deepEqual(
    listed(
      cases,
      answers.map((it, i) => essence(summarise(it, cases[i].sql, "postgres"))),
    ),
    listed(cases, cases.map(({ expected }) => essence(expected))),
  );
}

Deno.test("the cases on the embedded Postgres", async (t) => {
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [testdata("schema.sql")] }),
    { cacheSchema: false },
  );
  for (const [subject, cases] of SUBJECTS) {
    await t.step(subject, async () => {
      const answers = await describe(engine, cases);
      assertNoFallbacks(cases, answers);
      cases.forEach((one, i) =>
        assertCase(one, summarise(answers[i], one.sql, "postgres"))
      );
    });
  }
  await engine.close();
});

// These would read the cases as they were before the update.
for (const version of process.env.SAFEQL_UPDATE ? [] : TESTED_VERSIONS) {
  Deno.test(`the cases on Postgres ${version}, against their real rows`, async (t) => {
    await using server = await PostgresServer.start(version);
    await using database = await postgresDatabase(server);
    assert.ok(
      await database.apply(readFileSync(testdata("schema.sql"), "utf8")),
    );
    const engine = await database.openEngine();
    for (const [subject, all] of SUBJECTS) {
      await t.step(subject, async () => {
        const cases = all.filter(({ since }) => since <= version);
        const answers = await describe(engine, cases);
        assertSummaries(cases, answers);
        for (const [i, answer] of answers.entries()) {
          if (subject === "errors" || answer.parameters?.length !== 0) continue;
          const { sql } = cases[i];
          const rows = await database.rows(sql);
          assert.ok(Array.isArray(rows), `${sql}: ${rows}`);
          assert.equal(violation(answer, rows, "postgres"), undefined, sql);
        }
      });
    }
    await engine.close();
  });
}
