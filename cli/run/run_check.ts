import { dirname } from "node:path";
import { timed } from "@safeql/adapters/internal/debug";
import { asSetupError, SetupError } from "@safeql/core/internal/describe";
import { type AppliedFixes, checkProject } from "@safeql/lint/internal";
import {
  baselinePath,
  type Diagnostic,
  type FileReport,
  inOrder,
  isFolder,
  type Projects,
  setupDiagnostic,
  shownPath,
} from "@safeql/project/internal";
import {
  applyBaseline,
  type BaselineUse,
  type ProjectReports,
  updateBaseline,
} from "./apply_baseline.ts";
import { noConfig } from "./find_projects.ts";
import { FileFixer, type LeftAlone } from "./file_fixer.ts";
import type { Invocation, RunListener } from "./invocation.ts";
import { selectFiles } from "./select_files.ts";

export interface CheckResult {
  /** Without the findings that a baseline holds back. */
  reports: FileReport[];
  /** What the reports hold. */
  found: Diagnostic[];
  /** What kept a project, or part of one, from being checked. */
  failures: SetupError[];
  /** The same, each at its place. */
  failed: Diagnostic[];
  /** One for each project whose baseline was applied. Under `--update-baseline`, those that were written. */
  baselines: BaselineUse[];
  /** How many problems `--fix` removed. */
  fixed: number;
  /** The files that were named and not checked, and those that `--fix` may not change. */
  leftAlone: LeftAlone[];
}

/** One check of every selected file. */
interface Pass {
  checked: (ProjectReports & { baseline?: BaselineUse })[];
  failures: Map<SetupError, Diagnostic>;
  excluded: LeftAlone[];
}

/** One fix can make way for another, as formatting does for an annotation that it overlapped. */
const MAX_FIX_PASSES = 10;

/** Checks what an invocation covers, and fixes it if asked. Throws a `SetupError` if there is nothing that it could check. */
export async function runCheck(
  invocation: Invocation,
  projects: Projects,
  listener: RunListener = {},
): Promise<CheckResult> {
  const { flags } = invocation;
  const fixer = new FileFixer("lint");
  const isUpdate = flags["update-baseline"];
  for (let count = 0, fixed = 0;; count++) {
    const pass = await checkOnce(invocation, projects, listener);
    if (!isUpdate && !flags["no-baseline"]) holdBack(pass, invocation);
    const changed: string[] = [];
    const mayFix = flags.fix && count < MAX_FIX_PASSES;
    for (const project of mayFix ? pass.checked : []) {
      const shown = project.reports.map((report) => ({
        ...report,
        diagnostics: report.diagnostics.filter(({ severity }) =>
          severity === "error" || !flags.quiet
        ),
      }));
      const { counts, withheld } = await fixer.fix(shown, project.dir);
      for (const [file, applied] of counts) {
        changed.push(file);
        fixed += applied;
      }
      project.reports = project.reports.map((report) =>
        withReasons(report, withheld, invocation.cwd)
      );
    }
    if (changed.length > 0) {
      projects.invalidate({ changed });
      continue;
    }
    if (isUpdate) holdBack(pass, invocation);
    const { checked, failures, excluded } = pass;
    const reports = checked.flatMap(({ reports }) => reports);
    return {
      reports,
      found: inOrder(
        reports.flatMap(({ file, diagnostics }) =>
          fixer.hasLeft(file)
            ? diagnostics.map(({ fix: _, ...it }) => it)
            : diagnostics
        ),
      ),
      failures: [...failures.keys()],
      // Connections that share a migration fail alike.
      failed: inOrder([...failures.values()]),
      baselines: checked.flatMap(({ baseline }) => baseline ?? []),
      fixed,
      leftAlone: [...excluded, ...fixer.leftAlone],
    };
  }
}

/** The report, in which each finding whose fix was withheld says why, and has none. */
function withReasons(
  report: FileReport,
  withheld: AppliedFixes["withheld"],
  cwd: string,
): FileReport {
  const diagnostics = report.diagnostics.map((diagnostic) => {
    const fault = withheld.get(diagnostic);
    if (!fault) return diagnostic;
    const place = `${shownPath(fault.file, cwd)}:${fault.line}`;
    const message =
      `${diagnostic.message}\nNot fixed, since ${place} would not compile: ${fault.message}`;
    return { ...diagnostic, message, fix: undefined };
  });
  return { ...report, diagnostics };
}

/** Takes the known findings out of each project's reports. `--update-baseline` first makes them all known. */
function holdBack({ checked, failures }: Pass, invocation: Invocation): void {
  for (const project of checked) {
    try {
      if (invocation.flags["update-baseline"]) {
        if (!project.isComplete) continue;
        updateBaseline(project, invocation);
      }
      const { reports, use } = applyBaseline(project, invocation);
      [project.reports, project.baseline] = [reports, use];
    } catch (thrown) {
      const error = asSetupError(thrown);
      failures.set(error, setupDiagnostic(error, baselinePath(project.dir)));
      // Nothing says which findings are new, and all of them would bury the cause.
      project.reports = [];
    }
  }
}

async function checkOnce(
  invocation: Invocation,
  projects: Projects,
  { onFolders, onProgress }: RunListener,
): Promise<Pass> {
  const { groups, folders, excluded } = timed(
    "find files",
    () => selectFiles(invocation),
  );
  const configs = groups.flatMap(({ configFile }) => configFile ?? []);
  const baselines = configs.map((file) => baselinePath(dirname(file)));
  onFolders?.([...folders, ...baselines.map(dirname).filter(isFolder)]);
  const [stray] = groups.find((group) => !group.configFile)?.named ?? [];
  if (configs.length === 0) throw noConfig();
  if (stray) {
    throw new SetupError(
      "No safeql.config.ts is in this file's folder or above it. Name one with --config.",
      { file: stray },
    );
  }

  const pass: Pass = { checked: [], failures: new Map(), excluded };
  for (const { configFile, ...selection } of groups) {
    if (!configFile) continue;
    let isComplete = true;
    const onFailure = (error: SetupError): void => {
      isComplete = false;
      pass.failures.set(error, setupDiagnostic(error, configFile));
    };
    try {
      const project = await projects.open(configFile);
      const reports = await checkProject(project, selection, {
        onFailure,
        onProgress: (done, total) =>
          onProgress?.(`Checked ${done} of ${total} files`),
      });
      pass.checked.push({ dir: project.dir, reports, isComplete });
    } catch (error) {
      onFailure(asSetupError(error));
    }
  }
  return pass;
}
