import { join } from "node:path";
import { linkPackages } from "./npm_package.ts";
import { installPackages, pinned } from "./npm_packages.ts";
import { type Files, ScratchProject } from "./scratch_project.ts";

const PINNED = [
  "knex",
  "kysely",
  "ley",
  "node-pg-migrate",
  "node-pg-migrate-5",
  "pg",
  "postgres",
  "postgres-shift",
];

/** The `node_modules` that holds the migration tools. ley and postgres-shift are written for postgres.js 3. */
export function toolModules(): string {
  const dependencies = Object.fromEntries(
    PINNED.map((name) => [name, pinned(name.replace(/^postgres$/, "$&-3"))]),
  );
  return join(installPackages(dependencies), "node_modules");
}

/** A project that depends on these packages, and has them. */
export function programProject(
  packages: string[],
  files: Files,
): ScratchProject {
  const dependencies = Object.fromEntries(packages.map((name) => [name, "*"]));
  const project = new ScratchProject({
    "package.json": JSON.stringify({ dependencies }),
    ...files,
  });
  linkPackages(project, toolModules(), ...packages);
  return project;
}
