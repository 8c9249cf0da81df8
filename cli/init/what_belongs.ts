import { posix } from "node:path";
import { patternOf, type Target } from "@safeql/core/internal/config";
import { missingRelation } from "@safeql/core/internal/template";
import type { Dialect } from "@safeql/core/internal/sql";
import { nearestName } from "@safeql/core/internal/text";
import type { Trial, TriedFile } from "@safeql/lint/internal";
import { shownPath } from "@safeql/project/internal";
import type { DatabasePlan } from "./config_plan.ts";
import { globOf } from "./schema/found_schema.ts";
import { isUnder, type Survey } from "./survey/survey.ts";

/**
 * What a query shows of its tag or call. It `fits` the schema, perhaps with a slip; or it names `other tables`;
 * or it is in an `other dialect`; or the function takes `other values` than a driver does.
 */
type Fit =
  | "fits"
  | "other tables"
  | "other dialect"
  | "other values"
  | "unknown";

interface Sample {
  file: string;
  /** That of its target, unless a plugin claims it anyway. */
  name?: string;
  fit: Fit;
}

const OTHER_DIALECT =
  /syntax error|unrecognized token|incomplete input|no such function|function .* does not exist/;

const NAMED_FOR_OTHER: Record<Dialect, RegExp> = {
  postgres: /\b(?:sqlite|d1|libsql|mysql|mssql|oracle|clickhouse|duckdb)/i,
  sqlite: /\b(?:postgres|pg\b|mysql|mssql|oracle|clickhouse|duckdb)/i,
};

export function nameOf(target: Target): string {
  return `${"tag" in target ? "tag" : "call"} ${patternOf(target)}`;
}

/** From how their queries fared: the targets that are this database's, and globs for the files that are another's. */
export function whatBelongs(
  files: TriedFile[],
  targets: Target[],
  { schema, dialect }: DatabasePlan,
  survey: Survey,
): { targets: Target[]; exclude: string[] } {
  const tables = schema.kind === "files" ? [...schema.tables] : [];
  const all = files.flatMap(({ report, trials = [] }) =>
    trials.map((trial): Sample => ({
      file: shownPath(report.file, survey.dir),
      name: trial.plugin ? undefined : nameOf(trial.target!),
      fit: fitOf(trial, tables),
    }))
  );
  const of = (target: Target, samples: Sample[]): Sample[] =>
    samples.filter(({ name }) => name === nameOf(target));

  // A target is dropped before files are, so that no file is left out for what only it claims.
  const plausible = targets.filter((target) => {
    const samples = of(target, all);
    const alien = count(samples, "other dialect");
    return alien > 1
      ? alien * 5 <= samples.length
      : count(samples, "fits") > 0 || misfits(samples) === 0;
  });
  const claimed = all.filter(({ name }) =>
    !name || plausible.some((it) => nameOf(it) === name)
  );
  const paths = [
    ...foreignPaths(claimed),
    ...otherDialectFiles(claimed, dialect),
  ];
  const rest = claimed.filter(({ file }) =>
    !paths.some((it) => isUnder(file, it))
  );
  return {
    targets: plausible.filter((it) =>
      misfits(of(it, rest)) <= count(of(it, rest), "fits")
    ),
    exclude: paths.map(globOf),
  };
}

function fitOf({ outcome, errors }: Trial, tables: string[]): Fit {
  if (outcome === "unknown") return "unknown";
  for (const error of errors) {
    const table = missingRelation(
      error.replace(/^Invalid query: |\. Hint: .*/gs, ""),
    );
    if (table !== undefined && !nearestName(table, tables)) {
      return "other tables";
    }
    if (OTHER_DIALECT.test(error)) return "other dialect";
    if (/^(?:The query takes|No value is given)/.test(error)) {
      return "other values";
    }
  }
  return "fits";
}

function count(samples: Sample[], fit: Fit): number {
  return samples.filter((it) => it.fit === fit).length;
}

function misfits(samples: Sample[]): number {
  return samples.length - count(samples, "fits") - count(samples, "unknown");
}

/** The widest folders, or else the files, in which several queries name other tables and none fits. */
function foreignPaths(samples: Sample[]): string[] {
  const under = (path: string): Sample[] =>
    samples.filter(({ file }) => isUnder(file, path));
  const isOurs = (path: string): boolean => count(under(path), "fits") > 0;
  // If nothing fits, it is the schema that is wrong.
  if (!isOurs(".")) return [];
  const files = new Set(
    samples.flatMap(({ file, fit }) => fit === "other tables" ? file : []),
  );
  const paths = [...files].filter((file) => !isOurs(file)).map((path) => {
    while (!isOurs(posix.dirname(path))) path = posix.dirname(path);
    return path;
  });
  return [...new Set(paths)].sort().filter((path) =>
    count(under(path), "other tables") > 1
  );
}

/** The files that are named for another database, if they bear the name out. Much of their SQL would pass in any. */
function otherDialectFiles(samples: Sample[], dialect: Dialect): string[] {
  const named = samples.filter(({ file }) =>
    NAMED_FOR_OTHER[dialect].test(file.replaceAll("_", "-"))
  );
  const isBorneOut = count(named, "other dialect") > 0 &&
    named.length < samples.length;
  return isBorneOut ? [...new Set(named.map(({ file }) => file))].sort() : [];
}
