// pnpm gives a package only the dependencies that it declares, and runs no build unless it is told to.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { commitCheckout } from "../support/checkout_copy.ts";
import { linkEslint, runEslint, tarballOf } from "../support/npm_package.ts";
import { npmPackages } from "../support/npm_packages.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import {
  assertTypos,
  POSTGRES_TYPO_FILES,
  succeed,
} from "../support/typo_project.ts";

const pnpm = () => join(npmPackages("pnpm"), "node_modules/.bin/pnpm");

function userProject() {
  return new ScratchProject({
    ...POSTGRES_TYPO_FILES,
    "package.json": "{}",
    "eslint.config.mjs": `
      import safeql from "safeql";
      export default [{ files: ["**/*.ts"] }, safeql.configs.useConfigFile];`,
  });
}

async function findsTypos(project) {
  const args = ["exec", "safeql", "check", "--format=json", "--no-cache"];
  assertTypos(await project.run(pnpm(), args), 2);
  linkEslint(project, 10);
  assertTypos(
    { stdout: JSON.stringify(await runEslint(project, "typo.ts")) },
    2,
  );
}

Deno.test("pnpm installs the tarball, and needs no setting", async () => {
  using project = userProject();
  await succeed(project, pnpm(), "add", "-D", await tarballOf("safeql"));
  await findsTypos(project);
});

Deno.test("pnpm installs the git URL, once its build is allowed", async () => {
  using clone = commitCheckout();
  using project = userProject();
  const url = `git+${pathToFileURL(clone.dir)}`;
  const refused = await project.run(pnpm(), ["add", "-D", url]);
  assert.match(refused.stdout + refused.stderr, /allowBuilds/);

  const commit = (await succeed(clone, "git", "rev-parse", "HEAD")).trim();
  project.write({
    "pnpm-workspace.yaml": `allowBuilds:\n  "safeql@${url}#${commit}": true\n`,
  });
  await succeed(project, pnpm(), "add", "-D", url);
  await findsTypos(project);
});
