import { timed } from "@safeql/adapters/internal/debug";
import { asSetupError, SetupError } from "@safeql/core/internal/describe";
import { applyFixes, checkProject } from "@safeql/lint/internal";
import {
  type Diagnostic,
  type FileReport,
  inOrder,
  type Projects,
  setupDiagnostic,
} from "@safeql/project/internal";
import { noConfig } from "./find_projects.ts";
import type { Invocation, RunListener } from "./invocation.ts";
import { selectFiles } from "./select_files.ts";

export interface CheckResult {
  reports: FileReport[];
  /** What the reports hold. */
  found: Diagnostic[];
  /** What kept a project, or part of one, from being checked. */
  failures: SetupError[];
  /** The same, each at its place. */
  failed: Diagnostic[];
  /** How many problems `--fix` removed. */
  fixed: number;
}

/** One fix can make way for another, as formatting does for an annotation that it overlapped. */
const MAX_FIX_PASSES = 10;

/** Checks what an invocation covers, and fixes it if asked. Throws a `SetupError` if there is nothing that it could check. */
export async function runCheck(
  invocation: Invocation,
  projects: Projects,
  listener: RunListener = {},
): Promise<CheckResult> {
  for (let pass = 0, fixed = 0;; pass++) {
    const result = await checkOnce(invocation, projects, listener);
    const changed: string[] = [];
    const mayFix = invocation.flags.fix && pass < MAX_FIX_PASSES;
    for (const report of mayFix ? result.reports : []) {
      const count = applyFixes(report);
      if (count > 0) changed.push(report.file);
      fixed += count;
    }
    if (changed.length === 0) return { ...result, fixed };
    projects.invalidate({ changed });
  }
}

async function checkOnce(
  invocation: Invocation,
  projects: Projects,
  { onFolders, onProgress }: RunListener,
): Promise<Omit<CheckResult, "fixed">> {
  const { groups, folders } = timed(
    "find files",
    () => selectFiles(invocation),
  );
  onFolders?.(folders);
  const [stray] = groups.find((group) => !group.configFile)?.named ?? [];
  if (!groups.some((group) => group.configFile)) throw noConfig();
  if (stray) {
    throw new SetupError(
      "No safeql.config.ts is in this file's folder or above it. Name one with --config.",
      { file: stray },
    );
  }

  let reports: FileReport[] = [];
  const failures = new Map<SetupError, Diagnostic>();
  for (const { configFile, ...selection } of groups) {
    if (!configFile) continue;
    const onFailure = (error: SetupError): void =>
      void failures.set(error, setupDiagnostic(error, configFile));
    try {
      const project = await projects.open(configFile);
      reports = reports.concat(
        await checkProject(project, selection, {
          onFailure,
          onProgress: (done, total) =>
            onProgress?.(`Checked ${done} of ${total} files`),
        }),
      );
    } catch (error) {
      onFailure(asSetupError(error));
    }
  }
  return {
    reports,
    found: inOrder(reports.flatMap(({ diagnostics }) => diagnostics)),
    failures: [...failures.keys()],
    // Connections that share a migration fail alike.
    failed: inOrder([...failures.values()]),
  };
}
