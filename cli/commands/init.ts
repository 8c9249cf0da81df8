import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { nearestConfig, writeTextFile } from "@safeql/project/internal";
import { type ConfigPlan, configText } from "../init/config_text.ts";
import { nextSteps } from "../init/next_steps.ts";
import { planConfig } from "../init/plan_config.ts";
import { setUpLinter } from "../init/set_up_linter.ts";
import { surveyFolder } from "../init/survey.ts";
import { printable } from "../report/terminal.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";

const CONFIG = "safeql.config.ts";

/** `safeql init`. */
export function run({ cwd }: Invocation): Promise<ExitCode> {
  console.log("%s", printable(initialise(cwd).join("\n")));
  return Promise.resolve(0);
}

/** Sets a folder up, and returns the lines that say what was done and what to run. */
export function initialise(dir: string): string[] {
  const survey = surveyFolder(dir);
  const existing = governingConfig(dir);
  const { plan, findings } = existing ? {} : planConfig(survey);
  if (plan) writeConfig(dir, plan);
  return [
    ...findings ? [...findings, "", `Wrote ${CONFIG}.`] : [
      `${relative(dir, existing!)} is already there, and was left as it is.`,
    ],
    ...setUpLinter(survey),
    "",
    "Next, run:",
    ...nextSteps(survey, plan),
  ];
}

/** The config that this folder has. A package with its own manifest may have its own, whatever is above it. */
function governingConfig(dir: string): string | undefined {
  const config = nearestConfig(dir);
  const isPackage = ["package.json", "deno.json", "deno.jsonc"]
    .some((name) => existsSync(join(dir, name)));
  return config && (dirname(config) === dir || !isPackage) ? config : undefined;
}

function writeConfig(dir: string, plan: ConfigPlan): void {
  if (plan.schema.kind === "migrations") {
    const file = join(dir, plan.schema.path);
    try {
      mkdirSync(file, { recursive: true });
    } catch (error) {
      throw new SetupError(`Cannot make the folder: ${fileProblem(error)}`, {
        file,
      });
    }
  }
  writeTextFile(join(dir, CONFIG), configText(plan));
}
