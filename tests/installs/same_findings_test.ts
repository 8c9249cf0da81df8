// The cases that the CLI and `deno lint` are held to, under ESLint on Node.
import { join } from "node:path";
import { betterSqlite3Folder } from "../drivers/installed_drivers.ts";
import { MarkedProject } from "../support/marked_project.ts";
import {
  installedTarball,
  linkEslint,
  linkPackages,
  runEslint,
} from "../support/npm_package.ts";

const CASES = new URL("../../lint/rules/testdata/check_sql/", import.meta.url);

for (
  const [major, typed, folder] of [[9, true, "inline"], [10, false, "inline"], [
    10,
    false,
    "strings",
  ]]
) {
  Deno.test(`ESLint ${major} finds what is marked in ${folder}, ${typed ? "with" : "without"} typed linting`, async () => {
    using project = new MarkedProject(new URL(folder, CASES));
    project.write({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          strict: true,
          allowJs: true,
          allowImportingTsExtensions: true,
          noEmit: true,
          jsx: "preserve",
          target: "esnext",
          module: "preserve",
          types: [],
        },
      }),
      "eslint.config.js": `
        import safeql from "safeql";
        import parser from "@typescript-eslint/parser";
        export default [{
          files: ["**/*.{ts,tsx,js}"],
          languageOptions: { parser, parserOptions: { projectService: ${typed} } },
        }, safeql.configs.useConfigFile];`,
    });
    linkPackages(project, await installedTarball(), "safeql");
    linkPackages(
      project,
      join(betterSqlite3Folder(), "node_modules"),
      "better-sqlite3",
    );
    linkEslint(project, major);
    project.assertReported(
      "linter",
      await runEslint(project, ...project.sources()),
    );
  });
}
