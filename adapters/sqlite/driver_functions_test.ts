import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { schemaInput } from "../../project/schema/schema_input.ts";
import {
  betterSqlite3Folder,
  bunPath,
} from "../../tests/drivers/installed_drivers.ts";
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

function engineFor(driver) {
  const source = { kind: "definitions", path: CASE_SCHEMA };
  return openSqliteEngine(schemaInput({
    dialect: "sqlite",
    source,
    projectDir: ".",
    plugins: [],
    driver,
  }));
}

for (
  const [driver, runtime, load] of [
    ["bun-sqlite", bunPath, `require("bun:sqlite").Database`],
    ["better-sqlite3", () => "node", `require("better-sqlite3")`],
  ]
) {
  Deno.test(`the check takes the functions that ${driver} takes`, {
    ignore: driver === "bun-sqlite" && Deno.build.os === "darwin",
  }, async () => {
    const program = `
      const database = new (${load})(":memory:");
      console.log(JSON.stringify(${JSON.stringify(STATEMENTS)}.map((sql) => {
        try { return !!database.prepare(sql).all(); } catch { return false; }
      })));`;
    const runs = execFileSync(runtime(), ["-e", program], {
      cwd: betterSqlite3Folder(),
    });
    const answers = await summaries(await engineFor(driver), ...STATEMENTS);
    assert.deepEqual(
      answers.map((answer) => !answer.startsWith("error")),
      JSON.parse(runs),
    );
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
