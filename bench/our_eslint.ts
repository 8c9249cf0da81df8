import { linkEslint, linkPackages } from "../tests/support/npm_package.ts";
import type { ScratchProject } from "../tests/support/scratch_project.ts";
import { checking, type Contender } from "./contender.ts";
import { remove } from "./ours.ts";
import { ESLINT } from "./peers.ts";
import type { Workload } from "./workload.ts";

/** Our npm package under the peer's versions of ESLint and TypeScript, with the README's config. */
export function ourEslint(
  project: ScratchProject,
  { faults }: Workload,
  installed: string,
): Contender {
  linkEslint(project, 9);
  linkPackages(project, installed, "safeql");
  project.write({
    "eslint.config.mjs": `
      import safeql from "safeql";
      import parser from "@typescript-eslint/parser";
      export default [
        { files: ["**/*.ts"], languageOptions: { parser } },
        safeql.configs.useConfigFile,
      ];`,
  });
  return checking("ESLint, no project cache", {
    project,
    command: ESLINT,
    output: "eslint",
    faults,
    before: () => remove(project, ".safeql-cache"),
  });
}
