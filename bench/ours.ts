import assert from "node:assert/strict";
import { readdirSync, rmSync } from "node:fs";
import process from "node:process";
import { ScratchProject } from "../tests/support/scratch_project.ts";
import { checking, type Contender } from "./contender.ts";
import { measure, type Measured } from "./measure.ts";
import type { Workload } from "./workload.ts";

export const SAFEQL: string[] = ["run", "-A", "jsr:@safeql/cli"];
const CHECK = [process.execPath, ...SAFEQL, "check", "--format=json"];

/** A copy of the workload that is linked to the checkout. */
export function ourProject(workload: Workload): ScratchProject {
  return ourNodeProject(workload).link();
}

/** A copy of the workload, with a machine cache of its own. */
export function ourNodeProject({ files }: Workload): ScratchProject {
  const project = new ScratchProject(files);
  project.env.SAFEQL_CACHE_DIR = project.path(".machine-cache");
  project.write({ ".gitignore": ".machine-cache\n" });
  return project;
}

export function remove(project: ScratchProject, ...names: string[]): void {
  for (const name of names) {
    rmSync(project.path(name), { recursive: true, force: true });
  }
}

/** Gives the first query a text that it has never had. */
export function editQuery(project: ScratchProject, path: string): void {
  const unique = `where id > -${Date.now() % 1e9} and id =`;
  const edited = project.read(path).replace(/where .*?id =/, unique);
  project.write({ [path]: edited });
}

/** Our ways to check inline queries. */
export function ourChecks(
  project: ScratchProject,
  { faults }: Workload,
): Record<
  "unchanged" | "edited" | "fresh" | "noCache" | "first" | "lint",
  Contender
> {
  const job = { project, command: CHECK, output: "safeql" as const, faults };
  const fill = async (): Promise<void> => void await measure(project, CHECK);
  return {
    unchanged: checking("`check`, nothing changed", { ...job, before: fill }),
    edited: checking("`check`, one query edited", {
      ...job,
      before: () => fill().then(() => editQuery(project, "src/f0.ts")),
    }),
    fresh: checking("`check`, no project cache", {
      ...job,
      before: () => remove(project, ".safeql-cache"),
    }),
    noCache: checking("`check --no-cache`", {
      ...job,
      command: [...CHECK, "--no-cache"],
    }),
    first: checking("`check`, first run on the machine", {
      ...job,
      before: () => remove(project, ".safeql-cache", ".machine-cache"),
    }),
    lint: checking("`deno lint`, no project cache", {
      ...job,
      command: [process.execPath, "lint", "--json", "src"],
      output: "deno",
      before: () => remove(project, ".safeql-cache"),
    }),
  };
}

export function ourGenerate(
  project: ScratchProject,
  { queries, faultyQueries }: Workload,
): Contender {
  const flags = ["--no-cache", "--config=generate.config.ts"];
  return {
    name: "`generate --no-cache`",
    async run(): Promise<Measured> {
      remove(project, "sql/.generated");
      const command = [process.execPath, ...SAFEQL, "generate", ...flags];
      const run = await measure(project, command);
      const modules = new Set(readdirSync(project.path("sql/.generated")));
      const rejected = queries.map((_, n) => `q${n}`)
        .filter((name) => !modules.has(`${name}.sql.ts`));
      assert.deepEqual(rejected, faultyQueries, run.stderr);
      remove(project, "sql/.generated");
      return run;
    },
  };
}
