import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { CHECKOUT, ScratchProject } from "../support/scratch_project.ts";

const OUTPUT = {
  "postgres-blog": "editor published Hello\nstill a draft: Unfinished\n",
  "sqlite-todo": "[x] Write the schema\n[ ] Write the queries (Friday)\n",
};

for (const [name, output] of Object.entries(OUTPUT)) {
  Deno.test(`${name} is up to date, passes its checks and runs`, async () => {
    using project = new ScratchProject();
    cpSync(join(CHECKOUT, "examples", name), project.dir, { recursive: true });
    project.link({
      ...JSON.parse(project.read("deno.json")),
      links: [CHECKOUT],
    });
    const passing = async (...args: string[]) => {
      const { code, stdout, stderr } = await project.deno(...args);
      assert.equal(code, 0, stdout + stderr);
      return stdout;
    };
    if (process.env.SAFEQL_UPDATE) {
      await passing("task", "safeql", "generate");
      const generated = join(CHECKOUT, "examples", name, "sql/.generated");
      rmSync(generated, { recursive: true });
      cpSync(project.path("sql/.generated"), generated, { recursive: true });
    }
    await passing("task", "safeql", "generate", "--check");
    await passing("task", "safeql", "check");
    await passing("lint");
    await passing("check", "main.ts");
    assert.equal(await passing("task", "start"), output);
  });
}
