import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  componentProject,
  FIXED,
  MARKED,
} from "../support/component_project.ts";
import {
  installedTarball,
  linkPackages,
  runEslint,
} from "../support/npm_package.ts";
import { npmPackages } from "../support/npm_packages.ts";
import { CHECKOUT } from "../support/scratch_project.ts";

const PAGE = readFileSync(join(CHECKOUT, "docs/eslint.md"), "utf8");
const configUnder = (heading: string): string =>
  new RegExp(`${heading}.*?\`\`\`\\w+\n(.*?)\`\`\``, "s").exec(PAGE)![1];

Deno.test("ESLint finds and fixes in components what the CLI does", async () => {
  using project = componentProject();
  linkPackages(project, await installedTarball(), "safeql");
  project.write({
    "eslint.config.mjs": configUnder("## Vue, Svelte and Astro"),
    "no_parsers.mjs": configUnder("# ESLint"),
    "with_plugin.mjs": 'import astro from "eslint-plugin-astro";\n' +
      'import safeql from "safeql";\n' +
      'export default [...astro.configs["flat/base"], ...safeql.configs.recommended];',
  });
  const lint = (...args: string[]) =>
    runEslint(project, "--rule", "safeql/format-sql: off", ...args);

  project.assertReported("linter", await lint(...MARKED), MARKED);
  assert.deepEqual(await lint("--fix", "fix"), []);
  for (const [name, text] of Object.entries(FIXED)) {
    assert.equal(project.read(name), text);
  }

  // Its processor hands over each `<script>` a second time.
  const found = await lint("-c", "with_plugin.mjs", "page.astro");
  project.assertReported("linter", found, ["page.astro"]);
  assert.equal(found.length, 3);

  assert.deepEqual(await lint("-c", "no_parsers.mjs", "."), []);
});

Deno.test("oxlint, which cuts the scripts out, annotates only TypeScript", async () => {
  using project = componentProject();
  linkPackages(project, await installedTarball(), "safeql");
  project.write({ ".oxlintrc.json": configUnder("## oxlint") });
  const bin = join(npmPackages("oxlint"), "node_modules/oxlint/bin/oxlint");
  await project.run("node", [bin, "--fix", "fix"]);
  for (const name of ["fix/a.vue", "fix/b.vue", "fix/c.svelte"]) {
    assert.equal(project.read(name), FIXED[name]);
  }
  assert.match(project.read("fix/d.astro"), /is:inline>sql`/);
});
