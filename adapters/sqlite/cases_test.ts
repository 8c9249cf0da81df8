import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { violation } from "../../tests/soundness/fit/violation.ts";
import { assertCase, summarise } from "../../tests/support/inference_cases.ts";
import {
  CASE_SCHEMA,
  openSqlite,
  sqliteCases,
} from "../../tests/support/sqlite_engines.ts";
import { addMathFunctions } from "./math_functions.ts";

const engine = await openSqlite("definitions", CASE_SCHEMA);
const database = new DatabaseSync(":memory:");
addMathFunctions(database);
database.exec("pragma foreign_keys = off");
database.exec(readFileSync(CASE_SCHEMA, "utf8"));

function realRows(sql) {
  const statement = database.prepare(sql);
  statement.setReturnArrays(true);
  statement.setReadBigInts(true);
  database.exec("begin");
  try {
    return statement.all();
  } finally {
    database.exec("rollback");
  }
}

for (const [subject, cases] of sqliteCases()) {
  Deno.test(`SQLite cases: ${subject}`, async () => {
    for (const one of cases) {
      const { sql } = one;
      const [answer] = await engine.describe([{ sql, parameters: [] }]);
      assertCase(one, summarise(answer, sql, "sqlite"));
      assert.equal("fallbacks" in answer, sql.startsWith("-- falls back"), sql);
      if (subject === "commands" || answer.parameters?.length !== 0) continue;
      assert.equal(violation(answer, realRows(sql), "sqlite"), undefined, sql);
    }
  });
}
