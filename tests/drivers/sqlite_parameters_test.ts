// Every kind of value goes straight to each real SQLite driver.
import assert from "node:assert/strict";
import { encodingsOf } from "@safeql/core/internal/types";
import { SQLITE_VALUES } from "./sqlite_calls.ts";
import { SQLITE_DRIVERS } from "./sqlite_drivers.ts";

/** What throws here, but not everywhere that the driver runs, going by its source. */
const SENT_ELSEWHERE = {
  // To a server.
  "libsql": ["array", "object", "instance"],
  // On Android, and a bigint on iOS.
  "expo-sqlite": ["bigint", "date", "array", "object", "instance"],
};

const NAMES = Object.keys(SQLITE_VALUES);
const kindOf = (name) => name.split("_")[0];

for (const [driver, call] of Object.entries(SQLITE_DRIVERS)) {
  Deno.test(`the preset refuses the values that ${driver} always throws on`, async () => {
    // Many drivers take an object or an array that comes first for all of the values.
    const runs = await call(NAMES.map((name) => ({
      sql: "select ?, ? as value",
      args: [0, `<${name}>`],
    })));
    const assertRefuses = (runs, route) => {
      const sent = NAMES.filter((_, i) =>
        runs.some((outcomes) => typeof outcomes[i] !== "string")
      ).map(kindOf).concat(SENT_ELSEWHERE[driver] ?? []);
      const refused = encodingsOf(driver, () => route)
        .flatMap(({ refuses }) => Object.keys(refuses));
      assert.deepEqual(
        new Set(refused),
        new Set(NAMES.map(kindOf)).difference(new Set(sent)),
      );
    };
    assertRefuses(runs, { tag: "driver" });
    // The first way is D1's own, and the second a Durable Object's.
    if (driver === "d1") {
      assertRefuses(runs.slice(0, 1), { tag: "driver", isPrepared: true });
    }
  });
}
