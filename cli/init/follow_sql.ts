// Most projects send their SQL through a function of their own, which no list of dependencies shows.
import { join, posix } from "node:path";
import { patternOf, type Target } from "@safeql/core/internal/config";
import type { Trial } from "@safeql/lint/internal";
import { Projects, shownPath } from "@safeql/project/internal";
import { coverageOf, targetFor, type Unchecked } from "../report/coverage.ts";
import {
  type ConfigPlan,
  type ConnectionPlan,
  mainConnection,
} from "./config_plan.ts";
import { dialectsImported } from "./libraries.ts";
import { isUnder, type Survey } from "./survey.ts";
import { type PlanTrial, tryPlan } from "./try_plan.ts";

/** For a project that has no query yet. The second is for a method, as our own client has. */
const SQL_TAG: Target[] = [{ tag: "sql" }, { tag: "*.sql" }];

/** The errors of SQL that is for another database, or of a function that takes it in another way. */
const MISFIT =
  /no such table|relation .* does not exist|syntax error|unrecognized token|incomplete input|The query takes|No value is given/;

const RUNS_SQL =
  /(?:query|exec(?:ute)?|prepare|sql|run|all|get|one|any|many|raw|unsafe)[a-z]*$/i;

/** Another dialect may have tables of the same names. */
const OTHER_DIALECT =
  /syntax error|unrecognized token|no such function|function .* does not exist/;

/**
 * Gives a plan the targets that the project's statements reach, and leaves out the files whose SQL is
 * for another database. It returns how the result fares. No server is connected to.
 */
export async function followSql(
  plan: ConfigPlan,
  survey: Survey,
): Promise<PlanTrial> {
  const projects = new Projects({
    cache: false,
    offline: true,
    reportsFallbacks: true,
  });
  try {
    const scripts = survey.scripts.map((path) => join(survey.dir, path));
    let trial = await tryPlan(plan, scripts, survey, projects);
    const main = mainConnection(plan);
    if (trial.files.length === 0) {
      if (!main.libraries.some(({ hasTag }) => hasTag)) main.targets = SQL_TAG;
      return trial;
    }

    const { unchecked } = coverageOf(trial.files.map(({ report }) => report));
    const hasSchema = !trial.failure && plan.schema.kind !== "server" &&
      !("files" in plan.schema && plan.schema.files.length === 0);
    main.targets = candidates(
      unchecked.filter(({ file }) => !isOtherDialect(file, plan, survey)),
    )
      // With no schema to try them on, only their names say which functions run SQL.
      .filter((it) => hasSchema || !("call" in it) || RUNS_SQL.test(nameOf(it)))
      .map((it) => withSettings(it, main));
    // A target may also claim calls in the files that only import their SQL.
    if (main.targets.length > 0) {
      trial = await tryPlan(plan, scripts, survey, projects);
    }
    if (!hasSchema || trial.failure) return trial;

    const byFile = new Map(
      trial.files.map((
        { report, trials = [] },
      ) => [shownPath(report.file, survey.dir), trials]),
    );
    const trialsOf = (target: Target, files: Iterable<Trial[]>): Trial[] =>
      [...files].flat().filter((it) =>
        it.target && nameOf(it.target) === nameOf(target)
      );
    const count = main.targets.length;
    main.targets = main.targets.filter((it) => {
      const trials = trialsOf(it, byFile.values());
      const alien = trials.filter(({ errors }) =>
        errors.some((it) => OTHER_DIALECT.test(it))
      );
      if (alien.length > 1 && alien.length * 5 > trials.length) return false;
      return trials.some(fits) || !trials.some(misfits);
    });
    const kept = main.targets.map(nameOf);
    for (const [file, trials] of byFile) {
      byFile.set(
        file,
        trials.filter((it) => it.plugin || kept.includes(nameOf(it.target!))),
      );
    }
    plan.exclude = foreignPaths(byFile);
    const own = [...byFile].filter(([file]) =>
      !plan.exclude.some((it) => isUnder(file, it))
    );
    main.targets = main.targets.filter((it) => {
      const trials = trialsOf(it, own.map(([, trials]) => trials));
      return trials.filter(misfits).length <= trials.filter(fits).length;
    });
    plan.exclude = plan.exclude.map((it) =>
      it.replace(/[*?[\]{}()!+@\\]/g, "\\$&")
    );
    return main.targets.length === count && plan.exclude.length === 0
      ? trial
      : await tryPlan(
        plan,
        trial.files.map(({ report }) => report.file),
        survey,
        projects,
      );
  } finally {
    await projects.close();
  }
}

/** Whether a script imports a driver of the other dialect, and none of this one. */
function isOtherDialect(
  file: string,
  { dialect }: ConfigPlan,
  survey: Survey,
): boolean {
  const dialects = dialectsImported(survey.read(shownPath(file, survey.dir)));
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

function nameOf(target: Target): string {
  return `${"tag" in target} ${patternOf(target)}`;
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

/** A name that is nearly right is a slip in a query for this database. */
function misfits({ errors }: Trial): boolean {
  return errors.some((it) => MISFIT.test(it) && !it.includes("Did you mean"));
}

function fits(trial: Trial): boolean {
  return trial.outcome !== "unknown" && !misfits(trial);
}

/** The widest folders, or else the files, in which several statements name missing tables and none fits. */
function foreignPaths(byFile: Map<string, Trial[]>): string[] {
  const trialsIn = (path: string): Trial[] =>
    [...byFile].flatMap(([file, trials]) => isUnder(file, path) ? trials : []);
  // If nothing fits, it is the schema that is wrong.
  if (!trialsIn(".").some(fits)) return [];
  const paths = [...byFile].filter(([, it]) =>
    it.some(misfits) && !it.some(fits)
  ).map(([file]) => {
    let path = file;
    while (!trialsIn(posix.dirname(path)).some(fits)) {
      path = posix.dirname(path);
    }
    return path;
  });
  const isLost = ({ errors }: Trial): boolean =>
    errors.some((it) => /no such table|relation .* does not exist/.test(it));
  return [...new Set(paths)].sort()
    .filter((path) =>
      trialsIn(path).filter((it) => misfits(it) && isLost(it)).length > 1
    );
}
