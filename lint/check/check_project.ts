import { debug, timed } from "@safeql/adapters/internal/debug";
import type { SetupError } from "@safeql/core/internal/describe";
import type { FileReport, Project } from "@safeql/project/internal";
import { projectFiles, type Selection } from "./project_files.ts";

export interface CheckListener {
  /** Gets what keeps part of the project from being checked. */
  onFailure(error: SetupError): void;
  onProgress(done: number, total: number): void;
}

/** Runs a project's rules on the selected files, except where a cached report still holds. */
export async function checkProject(
  project: Project,
  selection: Selection,
  { onFailure, onProgress }: CheckListener,
): Promise<FileReport[]> {
  const cache = project.reports();
  // A broken migration is worth knowing of even when no query is asked about.
  const loading = cache.schemasLoad ? [] : project.loadSchemas();

  const files = projectFiles(project, selection, onFailure);
  if (selection.whole) cache.keepOnly(files);
  const reports: FileReport[] = [];
  const stale = files.filter((file) => {
    const report = cache.get(file);
    if (report) reports.push(report);
    for (const { line, reason } of report?.fallbacks ?? []) {
      debug(() => `fallback: ${reason} In: ${file}:${line}`);
    }
    return !report;
  });
  debug(() =>
    `files answered from the cache: ${reports.length} of ${files.length}. --no-cache sends their statements again.`
  );
  if (stale.length > 0) {
    // An edited query is likely, and the engine takes longer to start than the rules to load.
    const hadQueries = stale.some((file) => cache.last(file)?.checked);
    if (hadQueries && project.connections.length === 1) project.warmUp();
    const { runRules } = await import("./run_rules.ts");
    await timed("check files", () =>
      runRules(stale, {
        project,
        onFailure,
        onChecked(checked): void {
          cache.set(checked);
          onProgress(reports.push(checked.report), files.length);
        },
      }));
  }
  const failures = await loading;
  failures.forEach(onFailure);
  cache.schemasLoad = failures.length === 0;
  return reports;
}
