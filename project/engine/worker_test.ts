import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import process from "node:process";
import { CHECKOUT } from "../../tests/support/scratch_project.ts";

function packagesOf(entry) {
  const json = execFileSync(process.execPath, ["info", "--json", entry], {
    cwd: CHECKOUT,
    maxBuffer: Infinity,
  });
  return new Set(JSON.parse(json).modules.flatMap((it) => it.npmPackage ?? []));
}

Deno.test("each host's graph holds every package of the worker's", () => {
  const worker = packagesOf("project/engine/worker.ts");
  assert.ok(worker.size > 0);
  for (const host of ["lint/mod.ts", "cli/main.ts", "cli/api.ts"]) {
    assert.deepEqual([...worker.difference(packagesOf(host))], [], host);
  }
});
