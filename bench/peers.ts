import assert from "node:assert/strict";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { installPackages } from "../tests/support/npm_packages.ts";
import { ScratchProject } from "../tests/support/scratch_project.ts";
import { checking, type Contender } from "./contender.ts";
import { measure, type Measured } from "./measure.ts";
import type { Workload } from "./workload.ts";

/** What we are measured against. These are fixed by the method, and are no dependency of ours. */
const PEERS = {
  "@ts-safeql/eslint-plugin": "5.1.2",
  "@pgtyped/cli": "2.4.3",
  "@typescript-eslint/utils": "8.76.0",
  "eslint": "9.39.5",
  "libpg-query": "18.2.4",
  "typescript": "5.9.3",
  "typescript-eslint": "8.76.0",
};

/** A copy of the workload with the peers installed, set up for a server that already has the schema. */
export function peerProject(workload: Workload, url: string): ScratchProject {
  const connection = { databaseUrl: url, targets: [{ tag: "sql" }] };
  const project = new ScratchProject({
    ...workload.files,
    "package.json": '{ "type": "module" }',
    "eslint.config.mjs": `
      import safeql from "@ts-safeql/eslint-plugin/config";
      import tseslint from "typescript-eslint";
      export default [
        { files: ["src/*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } },
        safeql.configs.connections(${JSON.stringify(connection)}),
      ];`,
    "pgtyped.json": JSON.stringify({
      srcDir: "./pgtyped",
      dbUrl: url,
      transforms: [{ mode: "sql", include: "*.sql" }],
    }),
  });
  workload.queries.forEach((sql, n) =>
    project.write({ [`pgtyped/q${n}.sql`]: `/* @name q${n} */\n${sql};\n` })
  );
  const modules = join(installPackages(PEERS), "node_modules");
  symlinkSync(modules, project.path("node_modules"));
  return project;
}

export const ESLINT: string[] = [
  "node",
  "node_modules/eslint/bin/eslint.js",
  "--format=json",
  "src",
];

export function eslintPeer(
  project: ScratchProject,
  { faults }: Workload,
): Contender {
  return checking("@ts-safeql/eslint-plugin", {
    project,
    command: ESLINT,
    output: "eslint",
    faults,
  });
}

export function pgtypedPeer(
  project: ScratchProject,
  { queries, faultyQueries }: Workload,
): Contender {
  const cli = "node_modules/@pgtyped/cli/lib/index.js";
  return {
    name: "@pgtyped/cli",
    async run(): Promise<Measured> {
      const run = await measure(project, ["node", cli, "-c", "pgtyped.json"]);
      // It writes a module for an invalid query too, and says so inside.
      const rejected = queries.map((_, n) => `q${n}`).filter((name) => {
        const module = `pgtyped/${name}.queries.ts`;
        const path = [module, `pgtyped/${name}.ts`]
          .find((file) => existsSync(project.path(file)));
        return !path || project.read(path).includes("is invalid");
      });
      assert.deepEqual(rejected, faultyQueries, run.stderr);
      return run;
    },
  };
}
