import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import {
  nearestConfig,
  Projects,
  textOfFile,
  writeTextFile,
} from "@safeql/project/internal";
import type { ConfigPlan, DatabasePlan } from "../init/config_plan.ts";
import { configText } from "../init/config_text.ts";
import { coverageLines } from "../init/coverage_lines.ts";
import { followSql } from "../init/follow_sql.ts";
import { nextSteps } from "../init/next_steps.ts";
import { planConfig } from "../init/plan_config.ts";
import { planLines } from "../init/plan_lines.ts";
import { findDatabases } from "../init/schema/find_databases.ts";
import { setUpLinter } from "../init/set_up_linter.ts";
import { setUpPrettier } from "../init/set_up_prettier.ts";
import { findLibraries } from "../init/survey/libraries.ts";
import { type Survey, surveyFolder } from "../init/survey/survey.ts";
import type { PlanTrial } from "../init/try_plan.ts";
import { printLine } from "../report/output.ts";
import { printable } from "../report/terminal.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";

const CONFIG = "safeql.config.ts";

/** `safeql init`. */
export async function run({ cwd }: Invocation): Promise<ExitCode> {
  printLine(printable((await initialise(cwd)).join("\n")));
  return 0;
}

/** Sets a folder up, and returns the lines that say what was done and what to run. */
export async function initialise(dir: string): Promise<string[]> {
  const survey = surveyFolder(dir);
  const existing = governingConfig(dir);
  const written = existing ? undefined : await writeConfig(survey);
  const config = textOfFile(existing ?? join(dir, CONFIG)) ?? "";
  const hasQueryFiles = /^(?!\s*\/\/).*\bqueries["']?:/m.test(config);
  return [
    ...written ? [...written.found, "", `Wrote ${CONFIG}.`] : [
      `${relative(dir, existing!)} is already there, and was left as it is.`,
    ],
    ...hasQueryFiles ? setUpPrettier(survey) : [],
    ...setUpLinter(survey),
    "",
    "Next, run:",
    ...nextSteps(survey, written?.plan),
    ...written ? ["", ...written.coverage] : [],
  ];
}

/** Gives the plan, and the lines that say what was found and how much will be checked. */
async function writeConfig(
  survey: Survey,
): Promise<{ plan: ConfigPlan; found: string[]; coverage: string[] }> {
  const { dir } = survey;
  const projects = new Projects({
    cache: false,
    offline: true,
    reportsFallbacks: true,
  });
  try {
    const libraries = findLibraries(survey);
    const found = await findDatabases(survey, libraries, projects);
    const plan = planConfig(found.databases, libraries, survey);
    makeMigrationsFolder(dir, plan.databases[0]);
    const trials: PlanTrial[] = [];
    for (const database of plan.databases) {
      trials.push(await followSql(database, survey, projects));
    }
    writeTextFile(join(dir, CONFIG), configText(plan));
    return {
      plan,
      found: planLines(plan, found, dir),
      coverage: coverageLines(trials, plan),
    };
  } finally {
    await projects.close();
  }
}

/** The config that this folder has. A package with its own manifest may have its own, whatever is above it. */
function governingConfig(dir: string): string | undefined {
  const config = nearestConfig(dir);
  const isPackage = ["package.json", "deno.json", "deno.jsonc"]
    .some((name) => existsSync(join(dir, name)));
  return config && (dirname(config) === dir || !isPackage) ? config : undefined;
}

function makeMigrationsFolder(dir: string, { schema }: DatabasePlan): void {
  if (schema.kind !== "files" || !schema.isEmpty) return;
  const file = join(dir, schema.keys.migrationsDir!);
  try {
    mkdirSync(file, { recursive: true });
  } catch (error) {
    throw new SetupError(`Cannot make the folder: ${fileProblem(error)}`, {
      file,
    });
  }
}
