import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { notesProject } from "../support/notes_project.ts";
import { installedTarball, linkPackages } from "../support/npm_package.ts";
import { npmPackages } from "../support/npm_packages.ts";
import { CHECKOUT } from "../support/scratch_project.ts";

Deno.test("oxlint reports and fixes, with the config in the docs", async () => {
  const page = readFileSync(join(CHECKOUT, "docs/eslint.md"), "utf8");
  using project = notesProject({
    ".oxlintrc.json": /## oxlint.*?```json\n(.*?)```/s.exec(page)[1],
    "a.ts":
      "// é😀\nvoid sql`select body from notes`;\nvoid sql`select titel from notes`;\n",
  }, { dialect: "postgres" });
  linkPackages(project, await installedTarball(), "safeql");
  const bin = join(npmPackages("oxlint"), "node_modules/oxlint/bin/oxlint");
  const { code, stdout } = await project.run("node", [
    bin,
    "--fix",
    "--format=unix",
    "a.ts",
  ]);
  assert.equal(code, 1);
  assert.match(stdout, /^a\.ts:3:17: .*"titel" does not exist.*\n\n1 problem/);
  assert.match(
    project.read("a.ts"),
    /sql<\{ body: string \| null \}>`select body/,
  );
});
