import { resolve } from "node:path";
import { orSetupError, SetupError } from "@safeql/core/internal/describe";
import {
  type Baseline,
  baselinePath,
  BrokenBaseline,
  countOf,
  type Diagnostic,
  entriesFor,
  fileKey,
  type FileReport,
  heldBack,
  inOrder,
  isFile,
  isWithin,
  readBaseline,
  writeBaseline,
} from "@safeql/project/internal";
import type { Invocation } from "./invocation.ts";

/** What a run found in one project. */
export interface ProjectReports {
  dir: string;
  reports: FileReport[];
  /** Nothing kept a part of it from being checked. */
  isComplete: boolean;
}

/** What one project's baseline did in a run. */
export interface BaselineUse {
  file: string;
  /** How many findings it held back. */
  held: number;
  /** How many of those that it knows are gone. */
  unneeded: number;
}

/** The reports without the findings that the project's baseline knows. Throws a `SetupError`. */
export function applyBaseline(
  project: ProjectReports,
  invocation: Invocation,
): { reports: FileReport[]; use: BaselineUse } {
  const file = baselinePath(project.dir);
  const baseline = readBaseline(file);
  const isSettled = settledIn(project, invocation);
  let unneeded = 0;
  for (const [key, entries] of baseline) {
    if (isSettled(key)) unneeded += countOf(entries);
  }
  const known: Diagnostic[] = [];
  const reports = project.reports.map((report) => {
    const key = fileKey(report.file, project.dir);
    const held = heldBack(report.diagnostics, baseline.get(key));
    if (held.size === 0) return report;
    known.push(...held);
    if (isSettled(key)) unneeded -= held.size;
    const diagnostics = report.diagnostics.filter((it) => !held.has(it));
    return { ...report, diagnostics };
  });
  // A fault in a fragment is an entry of each file that uses it, and is shown once.
  return { reports, use: { file, held: inOrder(known).length, unneeded } };
}

/** Records the findings of the files that were checked, and keeps the entries of the rest. Throws a `SetupError`. */
export function updateBaseline(
  project: ProjectReports,
  invocation: Invocation,
): void {
  const file = baselinePath(project.dir);
  const old = orSetupError(() => readBaseline(file));
  const mayReplace = old instanceof BrokenBaseline &&
    invocation.operands.length === 0;
  if (old instanceof SetupError && !mayReplace) throw old;
  const isSettled = settledIn(project, invocation);
  const baseline: Baseline = new Map(
    old instanceof SetupError ? [] : [...old].filter(([it]) => !isSettled(it)),
  );
  for (const report of project.reports) {
    const key = fileKey(report.file, project.dir);
    if (!baseline.has(key)) baseline.set(key, entriesFor(report.diagnostics));
  }
  writeBaseline(file, baseline);
}

/** Returns a test of whether a run knows all the findings of a file, which may be gone or no longer checked. */
function settledIn(
  { dir, reports, isComplete }: ProjectReports,
  { operands, cwd }: Invocation,
): (key: string) => boolean {
  const wasRead = new Map(reports.map(({ file, diagnostics }) => [
    fileKey(file, dir),
    diagnostics.every(({ fingerprint }) => fingerprint),
  ]));
  const named = operands.map((operand) => resolve(cwd, operand));
  const isLost = (path: string): boolean =>
    named.length === 0 ||
    (named.some((it) => isWithin(path, it)) && !isFile(path));
  return (key) => isComplete && (wasRead.get(key) ?? isLost(resolve(dir, key)));
}
