import assert from "node:assert/strict";
import { PGlite } from "@electric-sql/pglite";
import { pinned } from "../../tests/support/npm_packages.ts";
import { BUILT_BY } from "./empty_database.ts";

Deno.test("the shipped empty database was built by the PGlite that we run", async () => {
  const stale = "Run `deno task build:engine`.";
  await using pglite = await PGlite.create();
  const { rows: [{ version }] } = await pglite.query("select version()");
  assert.equal(BUILT_BY, version, stale);
  // A release of PGlite may keep its WebAssembly, and so what that calls itself.
  const release = pinned("@electric-sql/pglite").replace(/.*@/, "");
  assert.ok(BUILT_BY.includes(`(PGlite ${release})`), stale);
});
