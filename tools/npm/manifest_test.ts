import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import manifest from "../../package.json" with { type: "json" };
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { packageManifest } from "./manifest.mjs";
import { readManifest } from "./workspace.mjs";

Deno.test("package.json agrees with the import map and the workspace", () => {
  assert.deepEqual(
    manifest,
    packageManifest(),
    "package.json is stale. Run `deno task build:manifest`.",
  );
});

Deno.test("every package has the npm package's version", () => {
  for (const member of readManifest("deno.json").workspace) {
    const { version } = readManifest(`${member}/deno.json`);
    assert.equal(version, manifest.version, member);
  }
});

Deno.test("package.json gives a linked Deno project no node_modules", async () => {
  using project = new ScratchProject().link();
  const run = await project.deno("run", "-A", "jsr:@safeql/cli", "--version");
  assert.equal(run.stdout.trim(), manifest.version, run.stderr);
  assert.ok(!readdirSync(project.dir).includes("node_modules"));
});
