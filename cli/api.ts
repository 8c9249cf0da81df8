/**
 * `check` and `generate`, for scripts and build tools. They print nothing, never exit, and leave no worker running.
 *
 * ```ts ignore
 * import { check, generate } from "@safeql/cli/api";
 *
 * await generate({ cwd: "." });
 * for (const { file, line, message } of await check({ cwd: "." })) {
 *   console.log(`${file}:${line}: ${message}`);
 * }
 * ```
 *
 * @module
 */
import { resolve } from "node:path";
import { asSetupError, SetupError } from "@safeql/core/internal/describe";
import type { Finding } from "@safeql/core/internal/text";
import {
  inOrder,
  isFolder,
  type Projects,
  setupDiagnostic,
  shownPath,
  withPlace,
} from "@safeql/project/internal";
import { findingsOf } from "./report/json.ts";
import { FOREIGN } from "./report/print_generate.ts";
import { withProjects } from "./run/find_projects.ts";
import type { Flags, Invocation } from "./run/invocation.ts";
import { runCheck } from "./run/run_check.ts";
import { runGenerate } from "./run/run_generate.ts";

export type { Finding };

/** What `check` covers. */
export interface CheckOptions {
  /** The folder in which the command would run. */
  cwd: string;
  /** Files and folders, from `cwd`. With none, the whole project. */
  paths?: readonly string[];
  /** Apply the fixes, and give only the findings that remain. */
  fix?: boolean;
  /** `false` also gives the findings that the baseline holds back. */
  baseline?: boolean;
  /** Is told how many findings the baseline held back, which may be none. */
  onHeldBack?(count: number): void;
}

/** What `generate` did. Paths are from `cwd`, with forward slashes. */
export interface Generated {
  written: string[];
  removed: string[];
  /** Invalid queries, and files in the way that SafeQL did not generate. */
  findings: Finding[];
}

/**
 * The findings of `safeql check --format json`. A config or a schema that does not load is one of them.
 * Rejects if there is nothing to check: no config, or a path that does not exist.
 */
export function check(
  { cwd, paths = [], fix, baseline, onHeldBack }: CheckOptions,
): Promise<Finding[]> {
  const flags = { fix, "no-baseline": baseline === false };
  return quietly(cwd, [...paths], flags, async (invocation, projects) => {
    const { found, failed, baselines } = await runCheck(invocation, projects);
    onHeldBack?.(baselines.reduce((sum, { held }) => sum + held, 0));
    return findingsOf(inOrder([...found, ...failed]), invocation.cwd);
  });
}

/** Does what `safeql generate` does. Rejects if a config or a schema does not load. */
export function generate({ cwd }: { cwd: string }): Promise<Generated> {
  return quietly(cwd, [], {}, async (invocation, projects) => {
    const { reports, failures } = await runGenerate(invocation, projects);
    if (failures.length > 0) throw failures[0];
    const changes = reports.flatMap((report) => report.changes);
    const files = (...kinds: string[]): string[] =>
      changes.filter(({ was }) => kinds.includes(was))
        .map(({ file }) => shownPath(file, invocation.cwd));
    const foreign = changes.filter(({ was }) => was === "foreign")
      .map(({ file }) => setupDiagnostic(new SetupError(FOREIGN), file));
    const found = reports.flatMap((report) => report.diagnostics);
    return {
      written: files("missing", "stale"),
      removed: files("orphaned"),
      findings: findingsOf(inOrder([...found, ...foreign]), invocation.cwd),
    };
  });
}

async function quietly<T>(
  folder: string,
  operands: string[],
  flags: Flags,
  run: (invocation: Invocation, projects: Projects) => Promise<T>,
): Promise<T> {
  const invocation = { cwd: resolve(folder), operands, flags };
  const { cwd } = invocation;
  if (!isFolder(cwd)) {
    throw new Error(`${cwd}: There is no such folder. Check \`cwd\`.`);
  }
  try {
    return await withProjects(
      invocation,
      (projects) => run(invocation, projects),
      { onNotice: undefined },
    );
  } catch (thrown) {
    const cause = asSetupError(thrown);
    throw new Error(withPlace(cause.message, cause.place, cwd), { cause });
  }
}
