// Most projects send their SQL through a function of their own, which no list of dependencies shows.
import { join } from "node:path";
import { ownsFile, type Target } from "@safeql/core/internal/config";
import {
  GENERATED_FOLDER,
  type Projects,
  shownPath,
} from "@safeql/project/internal";
import { coverageOf, targetFor, type Unchecked } from "../report/coverage.ts";
import { type DatabasePlan, isEmpty, mainConnection } from "./config_plan.ts";
import type { ConnectionPlan } from "./survey/drivers.ts";
import { dialectsUsed } from "./survey/libraries.ts";
import type { Survey } from "./survey/survey.ts";
import { type PlanTrial, tryPlan } from "./try_plan.ts";
import { nameOf, whatBelongs } from "./what_belongs.ts";

/** For a project that has no query yet. The second is for a method, as our own client has. */
const SQL_TAG: Target[] = [{ tag: "sql" }, { tag: "*.sql" }];

const RUNS_SQL =
  /(?:query|exec(?:ute)?|prepare|sql|run|all|get|one|any|many|raw|unsafe)[a-z]*$/i;

/** A builder's method, whose text is only a part of the statement that runs. */
const BUILDS_SQL =
  /(?:clause|fragment)s?$|[ .]_?(?:set|add|append|concat|push)(?:[_A-Z]\w*)?$/;

/**
 * Gives a plan the targets that the project's statements reach, and leaves out the files whose SQL is
 * for another database. It returns how the result fares. No server is connected to.
 */
export async function followSql(
  plan: DatabasePlan,
  survey: Survey,
  projects: Projects,
): Promise<PlanTrial> {
  const scripts = survey.scripts.filter((path) =>
    !path.split("/").includes(GENERATED_FOLDER) && ownsFile(plan, path)
  )
    .map((path) => join(survey.dir, path));
  let trial = await tryPlan(plan, scripts, survey, projects);
  const main = mainConnection(plan);
  if (trial.files.length === 0) {
    if (!main.libraries.some(({ takesTemplates }) => takesTemplates)) {
      main.targets = SQL_TAG;
    }
    return trial;
  }

  const { unchecked } = coverageOf(trial.files.map(({ report }) => report));
  const hasSchema = !trial.failure && plan.schema.kind !== "server" &&
    !isEmpty(plan);
  main.targets = candidates(
    unchecked.filter(({ file }) => !isOtherDialect(file, plan, survey)),
  )
    .filter((it) => !("call" in it) || !BUILDS_SQL.test(nameOf(it)))
    // With no schema to try them on, only their names say which functions run SQL.
    .filter((it) => hasSchema || !("call" in it) || RUNS_SQL.test(nameOf(it)))
    .map((it) => withSettings(it, main));
  // A target may also claim calls in the files that only import their SQL.
  if (main.targets.length > 0) {
    trial = await tryPlan(plan, scripts, survey, projects);
  }
  if (!hasSchema || trial.failure) return trial;

  const count = main.targets.length;
  const own = whatBelongs(trial.files, main.targets, plan, survey);
  main.targets = own.targets;
  plan.exclude = [...plan.exclude, ...own.exclude];
  return main.targets.length === count && own.exclude.length === 0
    ? trial
    : await tryPlan(
      plan,
      trial.files.map(({ report }) => report.file),
      survey,
      projects,
    );
}

/** Whether a script imports a driver of the other dialect, and none of this one. */
function isOtherDialect(
  file: string,
  { dialect }: DatabasePlan,
  survey: Survey,
): boolean {
  const dialects = dialectsUsed(shownPath(file, survey.dir), survey);
  return dialects.length > 0 && !dialects.includes(dialect);
}

/** A project's own tag or function returns what the library under it does. */
function withSettings(target: Target, { libraries }: ConnectionPlan): Target {
  const fieldTransform = libraries.find((it) => it.fieldTransform)
    ?.fieldTransform;
  const takesList = "tag" in target && libraries[0]?.annotatesLists;
  return {
    ...target,
    ...takesList && { transform: "{type}[]" },
    ...fieldTransform && { fieldTransform },
  };
}

/** One target for each tag or call that unclaimed statements reach, the commonest first. */
function candidates(unchecked: Unchecked[]): Target[] {
  const groups = new Map<string, Unchecked[]>();
  for (const it of unchecked) {
    const name = it.target && nameOf(it.target);
    if (name) groups.set(name, [...groups.get(name) ?? [], it]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length)
    .map((group) => targetFor(group)!);
}
