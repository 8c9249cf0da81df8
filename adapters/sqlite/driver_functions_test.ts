import assert from "node:assert/strict";
import { schemaInput } from "../../project/schema/schema_input.ts";
import { SQLITE_DRIVERS } from "../../tests/drivers/sqlite_drivers.ts";
import { CASE_SCHEMA, summaries } from "../../tests/support/sqlite_engines.ts";
import { openSqliteEngine } from "./open_sqlite_engine.ts";

const STATEMENTS = [
  "select median(1) as v",
  "select MEDIAN(1) over () as v",
  "select median(1, 2) as v",
  "select percentile(1, 50), percentile_cont(1, 0.5), percentile_disc(1, 0.5)",
  "select 1 where soundex('a') = 'A000'",
  "select floor(1.5), log(2, 8), pi()",
  "with median(soundex) as (select 1) select soundex from median",
];

/** What the check lets pass though the driver refuses it: these have some functions from an extension, in other forms. */
const MISSED = {
  "libsql": /over \(\)|log\(2, 8\)/,
  "expo-sqlite": /over \(\)/,
};

function engineFor(driver) {
  const source = { kind: "definitions", paths: [CASE_SCHEMA] };
  return openSqliteEngine(schemaInput({
    dialect: "sqlite",
    source,
    projectDir: ".",
    plugins: [],
    driver,
  }));
}

for (const [driver, call] of Object.entries(SQLITE_DRIVERS)) {
  if (driver === "node-sqlite") continue;
  Deno.test(`the check takes the functions that ${driver} takes`, {
    ignore: driver === "bun-sqlite" && Deno.build.os === "darwin",
  }, async () => {
    const statements = STATEMENTS.filter((sql) => !MISSED[driver]?.test(sql));
    const answers = await summaries(await engineFor(driver), ...statements);
    for (
      const run of await call(statements.map((sql) => ({ sql, args: [] })))
    ) {
      assert.deepEqual(
        answers.map((answer) => !answer.startsWith("error")),
        run.map((outcome) => typeof outcome !== "string"),
      );
    }
  });
}

Deno.test("a function that the driver lacks is named, with the driver", async () => {
  assert.deepEqual(
    await summaries(await engineFor("deno-sqlite"), STATEMENTS[0]),
    [
      'error at «median(1) as v»: no such function: median | The SQLite of the driver "deno-sqlite" is built without it.',
    ],
  );
});
