import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { patternOf } from "@safeql/core/internal/config";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { nearestConfig, writeTextFile } from "@safeql/project/internal";
import { type ConfigPlan, mainConnection } from "../init/config_plan.ts";
import { configText } from "../init/config_text.ts";
import { coverageLines } from "../init/coverage_lines.ts";
import { followSql } from "../init/follow_sql.ts";
import { nextSteps } from "../init/next_steps.ts";
import { planConfig } from "../init/plan_config.ts";
import { setUpLinter } from "../init/set_up_linter.ts";
import { surveyFolder } from "../init/survey.ts";
import { printable } from "../report/terminal.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";

const CONFIG = "safeql.config.ts";

/** `safeql init`. */
export async function run({ cwd }: Invocation): Promise<ExitCode> {
  console.log("%s", printable((await initialise(cwd)).join("\n")));
  return 0;
}

/** Sets a folder up, and returns the lines that say what was done and what to run. */
export async function initialise(dir: string): Promise<string[]> {
  const survey = surveyFolder(dir);
  const existing = governingConfig(dir);
  const { plan, findings } = existing ? {} : planConfig(survey);
  if (plan) makeMigrationsFolder(dir, plan);
  const trial = plan && await followSql(plan, survey);
  if (plan) writeTextFile(join(dir, CONFIG), configText(plan));
  return [
    ...findings
      ? [...findings, ...targetLines(plan!), "", `Wrote ${CONFIG}.`]
      : [
        `${relative(dir, existing!)} is already there, and was left as it is.`,
      ],
    ...setUpLinter(survey),
    "",
    "Next, run:",
    ...nextSteps(survey, plan),
    ...trial ? ["", ...coverageLines(trial, plan, dir)] : [],
  ];
}

/** The config that this folder has. A package with its own manifest may have its own, whatever is above it. */
function governingConfig(dir: string): string | undefined {
  const config = nearestConfig(dir);
  const isPackage = ["package.json", "deno.json", "deno.jsonc"]
    .some((name) => existsSync(join(dir, name)));
  return config && (dirname(config) === dir || !isPackage) ? config : undefined;
}

function targetLines(plan: ConfigPlan): string[] {
  const names = mainConnection(plan).targets
    .map((it) => patternOf(it) + ("tag" in it ? "`…`" : "(…)"));
  return [
    ...names.length > 0 ? [`Targets  ${names.join(", ")}`] : [],
    ...plan.exclude.length > 0
      ? [`Left out ${plan.exclude.join(", ")}, whose SQL names other tables`]
      : [],
  ];
}

function makeMigrationsFolder(dir: string, { schema }: ConfigPlan): void {
  if (schema.kind !== "migrations") return;
  const file = join(dir, schema.path);
  try {
    mkdirSync(file, { recursive: true });
  } catch (error) {
    throw new SetupError(`Cannot make the folder: ${fileProblem(error)}`, {
      file,
    });
  }
}
