// Whatever is hidden from a valid statement, the hidden text could make it right, so nothing may be reported.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { isSignificant, tokenize } from "@safeql/core/internal/sql";
import { partialChecks, renderSql } from "@safeql/core/internal/template";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import { readCases } from "../support/inference_cases.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import {
  CASE_SCHEMA,
  openSqlite,
  sqliteCases,
} from "../support/sqlite_engines.ts";

const testdata = (name) =>
  fileURLToPath(new URL(`testdata/postgres/${name}`, import.meta.url));
const SEED = Number(Deno.env.get("SEED") ?? 0);
const place = { start: 0, end: 0 };

/** Some ways to hide a run of tokens in which the brackets pair. */
function hidings(sql, dialect, index) {
  const tokens = tokenize(sql, dialect).filter(isSignificant);
  // Every start, with a length that varies from case to case.
  return tokens.flatMap((_, from) => {
    const length = 1 + (from * 3 + index + SEED) % 8;
    const hidden = tokens.slice(from, from + length);
    let depth = 0;
    const pairs = hidden.every(({ text }) =>
      (depth += Number(text === "(") - Number(text === ")")) >= 0
    );
    if (!pairs || depth > 0) return [];
    return renderSql([
      { kind: "text", sql: sql.slice(0, hidden[0].start), place },
      { kind: "unknown", place },
      { kind: "text", sql: sql.slice(hidden.at(-1).end), place },
    ], dialect);
  });
}

async function assertNoAlarms(engine, subjects, dialect) {
  const checks = subjects.flatMap(([, cases]) => cases)
    .filter(({ expected }) => !expected.startsWith("error"))
    .flatMap(({ sql }, index) =>
      hidings(sql, dialect, index).flatMap((it) =>
        partialChecks(it).map((check) => ({ ...check, shown: it.sql }))
      )
    );
  const texts = [...new Set(checks.map(({ sql }) => sql))];
  const answers = await engine.describe(
    texts.map((sql) => ({ sql, parameters: [] })),
  );
  await engine.close();
  const answerTo = new Map(texts.map((sql, at) => [sql, answers[at]]));
  assert.ok(answers.filter(({ kind }) => kind === "error").length > 200);
  const alarms = checks.flatMap(({ sql, shown, isCertain }) => {
    const answer = answerTo.get(sql);
    return answer.kind === "error" && isCertain(answer)
      ? `${answer.message}: ${shown.replace("\ufdd0", "…")}`
      : [];
  });
  assert.deepEqual([...new Set(alarms)], []);
}

Deno.test("Postgres: no error is certain that hidden text could make right", async () => {
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [testdata("schema.sql")] }),
    { cacheSchema: true },
  );
  await assertNoAlarms(engine, readCases(testdata("cases")), "postgres");
});

Deno.test("SQLite: no error is certain that hidden text could make right", async () => {
  await assertNoAlarms(
    await openSqlite("definitions", CASE_SCHEMA),
    sqliteCases(),
    "sqlite",
  );
});
