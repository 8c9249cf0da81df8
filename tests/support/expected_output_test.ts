import assert from "node:assert/strict";
import { ScratchProject } from "./scratch_project.ts";

Deno.test("an expected output fails, unless it is being rewritten", async () => {
  using project = new ScratchProject({
    "cases.txt": "a --> 1\nb --> 1\n",
    "main.ts": `
      import { assertExpected } from "${
      import.meta.resolve("./expected_output.ts")
    }";
      assertExpected("cases.txt", "b --> $&", "b --> 1");`,
  });
  project.env.SAFEQL_UPDATE = "";
  assert.equal((await project.deno("run", "-A", "main.ts")).code, 1);
  project.env.SAFEQL_UPDATE = "1";
  assert.equal((await project.deno("run", "-A", "main.ts")).code, 0);
  assert.equal(project.read("cases.txt"), "a --> 1\nb --> $&\n");
});
