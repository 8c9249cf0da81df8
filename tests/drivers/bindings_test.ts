// How each real SQLite driver matches values to placeholders.
import assert from "node:assert/strict";
import { bindingOf } from "../../core/types/bindings.ts";
import { testWithJsrDriver } from "./jsr_drivers.ts";
import { makeCalls } from "./sqlite_calls.ts";
import { SQLITE_DRIVERS } from "./sqlite_drivers.ts";

/** Each gives 12 if its values reach their placeholders. */
const CALLS = {
  positions: ["? * 10 + ?", 1, 2],
  bareKeys: [":a * 10 + :b", { a: 1, b: 2 }],
  prefixedKeys: [":a * 10 + :b", { ":a": 1, ":b": 2 }],
  otherBareKey: [":a * 10 + :b", { a: 1, b: 2, c: 3 }],
  otherPrefixedKey: [":a * 10 + :b", { ":a": 1, ":b": 2, ":c": 3 }],
  namesByPosition: [":a * 10 + :b", 1, 2],
  numbersByPosition: ["?2 + ?1 * 10", 1, 2],
  numbersByKey: ["?2 + ?1 * 10", { 1: 1, 2: 2 }],
  array: ["? * 10 + ?", [1, 2]],
};

/** A call counts as working if it does in any way that the driver can be set up. */
async function assertBinding(driver, call) {
  const runs = await call(
    Object.values(CALLS).map(([text, ...args]) => ({
      sql: `select ${text} as value`,
      args,
    })),
  );
  const works = Object.fromEntries(
    Object.keys(CALLS).map((name, i) => [
      name,
      runs.some((outcomes) => outcomes[i].value === 12),
    ]),
  );
  assert.ok(works.positions);
  const keys = works.bareKeys
    ? works.prefixedKeys ? "either" : "bare"
    : works.prefixedKeys && "prefixed";
  const measured = {
    keys,
    refusesOtherKeys: keys && !works.otherBareKey && !works.otherPrefixedKey,
    fillsNames: works.namesByPosition,
    namesNumbers: works.numbersByKey && !works.numbersByPosition,
    opensArrays: works.array,
  };
  assert.deepEqual(
    bindingOf(driver),
    Object.fromEntries(Object.entries(measured).filter(([, flag]) => flag)),
  );
}

for (const [driver, call] of Object.entries(SQLITE_DRIVERS)) {
  Deno.test(`the table says how ${driver} binds values`, () =>
    assertBinding(driver, call));
}

await testWithJsrDriver(
  "sqlite",
  "the table says how @db/sqlite binds values",
  async ({ Database }) => {
    const database = new Database(":memory:");
    await assertBinding(
      "deno-sqlite",
      (calls) =>
        makeCalls(calls, [(sql, args) => database.prepare(sql).all(...args)]),
    );
    database.close();
  },
);
