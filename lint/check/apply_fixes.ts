import { timed } from "@safeql/adapters/internal/debug";
import { LIMITS } from "@safeql/core/internal/describe";
import {
  applyEdits,
  type Edit,
  separateFixes,
} from "@safeql/core/internal/text";
import {
  decodeText,
  type Diagnostic,
  digest,
  type FileReport,
  readFileBytes,
  writeTextFile,
} from "@safeql/project/internal";
import type { TypeFault } from "@safeql/project/internal/typescript";

export interface AppliedFixes {
  /** How many were written to each file that changed. */
  counts: Map<string, number>;
  /** The findings whose fix would have added a type error. */
  withheld: Map<Diagnostic, TypeFault>;
}

/** Writes the reports' fixes, each file in its own encoding. A file that has changed since is left alone. */
export async function applyFixes(
  reports: FileReport[],
  projectDir: string,
): Promise<AppliedFixes> {
  const counts = new Map<string, number>();
  if (reports.length === 0) return { counts, withheld: new Map() };
  const { keepFormatted } = await import("@safeql/project/internal/formatters");
  const withheld = await findBreaking(reports, projectDir);
  for (const report of reports) {
    const { file } = report;
    const source = checkedSource(report);
    const fixes = fixesOf(report, withheld);
    if (!source || fixes.length === 0) continue;
    const fixed = await keepFormatted(
      file,
      source.text,
      applyEdits(source.text, fixes),
    );
    if (fixed === source.text || !checkedSource(report)) continue;
    writeTextFile(file, fixed, source.encoding);
    counts.set(file, fixes.length);
  }
  return { counts, withheld };
}

function checkedSource(
  report: FileReport,
): ReturnType<typeof decodeText> | undefined {
  const bytes = readFileBytes(report.file, LIMITS.fileBytes);
  return digest(bytes) === report.digest
    ? decodeText(bytes, report.file)
    : undefined;
}

/** Those that can be applied together. */
function fixesOf(
  { diagnostics }: FileReport,
  withheld: AppliedFixes["withheld"],
): Edit[][] {
  return separateFixes(
    diagnostics.flatMap((it) => it.fix && !withheld.has(it) ? [it.fix] : []),
  );
}

async function findBreaking(
  reports: FileReport[],
  projectDir: string,
): Promise<AppliedFixes["withheld"]> {
  const withheld: AppliedFixes["withheld"] = new Map();
  const typed = reports.filter(({ file, diagnostics }) =>
    /\.[mc]?tsx?$/.test(file) &&
    diagnostics.some(({ rule, fix }) => fix && rule === "check-sql")
  );
  if (typed.length === 0) return withheld;
  const { breakingFixes } = await import("@safeql/project/internal/typescript");
  const owners = new Map(
    typed.flatMap(({ diagnostics }) => diagnostics)
      .flatMap((it) => [it.fix ?? []].flat().map((edit) => [edit, it])),
  );
  // A fix that is withheld makes way for those that it overlapped.
  for (const tried = new Set<Edit>();;) {
    const files = typed.flatMap((report) => {
      const { text } = checkedSource(report) ?? {};
      const fixes = fixesOf(report, withheld);
      return text ? { path: report.file, text, fixes } : [];
    });
    const untried = files.flatMap(({ fixes }) => fixes.flat())
      .filter((edit) => !tried.has(edit));
    if (untried.length === 0) return withheld;
    for (const edit of untried) tried.add(edit);
    const breaking = timed(
      "try the fixes",
      () => breakingFixes(files, projectDir),
    );
    for (const [[edit], fault] of breaking) {
      withheld.set(owners.get(edit)!, fault);
    }
  }
}
