import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { majorVersion } from "./package_version.ts";

const wanting = (range) =>
  JSON.stringify({ dependencies: { postgres: range } });

Deno.test("a package's version is the one installed, or else the one asked for", () => {
  using project = new ScratchProject({
    "installed/package.json": wanting("*"),
    "installed/node_modules/postgres/package.json": '{ "version": "4.3.0" }',
    "declared/package.json": wanting("^3.4.4"),
    "declared/member/package.json": "{}",
    "any/package.json": wanting(">=3"),
    "mapped/deno.json": '{ "imports": { "postgres": "npm:postgres@~3.4" } }',
  });
  const versionIn = (folder, specifier = "postgres") =>
    majorVersion(specifier, project.path(`${folder}/a.ts`), new Set());
  assert.deepEqual(
    ["installed", "declared/member", "any", "mapped"].map((it) =>
      versionIn(it)
    ),
    [4, 3, undefined, 3],
  );
  assert.equal(versionIn("any", "npm:postgres@4"), 4);
  assert.equal(
    versionIn("any", "https://deno.land/x/postgresjs@v3.4.4/mod.js"),
    3,
  );
});
