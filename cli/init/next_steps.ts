import { existsSync } from "node:fs";
import { join } from "node:path";
import { DIALECTS } from "@safeql/core/internal/sql";
import { foldersUpFrom } from "@safeql/project/internal";
import type { ConfigPlan } from "./config_plan.ts";
import type { Survey } from "./survey/survey.ts";

/** By lock file: how a package manager adds a package, and runs its command. */
const PACKAGE_MANAGERS = [
  ["pnpm-lock.yaml", "pnpm add", "pnpm"],
  ["yarn.lock", "yarn add", "yarn"],
  ["bun.lock", "bun add", "bunx"],
  ["package-lock.json", "npm install", "npx"],
];

/** The commands to run now, each with what it does. There is no plan if the config was already there. */
export function nextSteps(survey: Survey, plan?: ConfigPlan): string[] {
  const { dependencies } = survey;
  const databases = plan?.databases ?? [];
  const isDeno = survey.runtime === "deno";
  const [, add, runner] =
    foldersUpFrom(survey.dir).flatMap((folder) =>
      PACKAGE_MANAGERS.filter(([lock]) => existsSync(join(folder, lock)))
    )[0] ?? PACKAGE_MANAGERS.at(-1)!;
  const safeql = isDeno ? "deno run -A jsr:@safeql/cli" : `${runner} safeql`;

  const steps: string[][] = [];
  if (!isDeno && !dependencies.has("safeql")) {
    steps.push([`${add} -D safeql`, "the command and the plugin"]);
  }
  if (
    !isDeno && databases.some(({ dialect }) => !DIALECTS[dialect].hasServer) &&
    !dependencies.has("better-sqlite3")
  ) {
    steps.push([
      `${add} -D better-sqlite3@12`,
      "only on a Node older than 22.16",
    ]);
  }
  if (databases[0]?.queries) {
    const hasClient = dependencies.has("@safeql/client") ||
      (!isDeno && dependencies.has("safeql"));
    if (!hasClient) {
      const install = isDeno ? "deno add jsr:" : `${add} `;
      steps.push([`${install}@safeql/client`, "generated code imports it"]);
    }
    steps.push([`${safeql} generate`, "write a function for each query"]);
  }
  if (isDeno && databases[0]?.schema.kind === "server") {
    steps.push([`${safeql} pull`, "save the schema for deno lint"]);
  }
  steps.push([
    `${safeql} check`,
    "check the queries; --fix writes their types",
  ]);
  if (isDeno) {
    steps.push(["deno lint", "the same findings, as your editor shows them"]);
  }

  const width = Math.max(...steps.map(([command]) => command.length));
  return steps.map(([command, why]) => `  ${command.padEnd(width)}  # ${why}`);
}
