import process from "node:process";
import { inOrder, setupDiagnostic, shownPath } from "@safeql/project/internal";
import type { Change } from "@safeql/project/internal/generated";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import type { GenerateResult } from "../run/run_generate.ts";
import { print } from "./output.ts";
import { pretty } from "./pretty.ts";
import { counted, painterFor, printable } from "./terminal.ts";

/** Past this many, the files that were written are only counted. */
const MAX_LISTED = 20;

export const FOREIGN =
  "SafeQL did not generate this file, so it will not overwrite it. Move or delete the file, and run again.";

/** Prints a run's problems, the files that it changed or found stale, and a summary. */
export function printGenerate(
  { reports, failures }: GenerateResult,
  { flags, cwd }: Invocation,
): ExitCode {
  const paint = painterFor(process.stdout);
  const shown = ({ file }: Change): string => printable(shownPath(file, cwd));
  const found = inOrder(reports.flatMap(({ diagnostics }) => diagnostics));
  const all = reports.flatMap(({ changes }) => changes);
  const foreign = all.filter(({ was }) => was === "foreign");
  const changes = all.filter(({ was }) => was !== "foreign");
  const problems = found.length + foreign.length;

  const lines = foreign.map((change) =>
    `${paint("cyan", shown(change))}: ${paint("red", "error")}: ${FOREIGN}`
  );
  if (flags.check || changes.length <= MAX_LISTED) {
    for (const change of changes) {
      const done = change.was === "orphaned" ? "removed" : "wrote";
      lines.push(`${flags.check ? change.was : done} ${shown(change)}`);
    }
  }
  if (reports.length > 0) {
    const queries = reports.reduce((sum, { queries }) => sum + queries, 0);
    const verdict = problems > 0
      ? ` ${paint("red", counted(problems, "problem"))}.`
      : "";
    lines.push(
      `${counted(queries, "query", "queries")}: ${
        summary(changes, flags.check)
      }${verdict}`,
    );
  }
  const failed = inOrder(failures.map((error) => setupDiagnostic(error, cwd)));
  if (failed.length > 0) process.stderr.write(pretty(failed, cwd));
  print(
    pretty(found, cwd) + lines.map((line) => `${line}\n`).join(""),
  );
  if (failed.length > 0) return 2;
  return problems > 0 || (flags.check && changes.length > 0) ? 1 : 0;
}

function summary(changes: Change[], checkOnly?: boolean): string {
  if (changes.length === 0) return "no file needed a change.";
  if (checkOnly) {
    const files = counted(changes.length, "file is", "files are");
    return `${files} out of date. Run \`safeql generate\`.`;
  }
  const removed = changes.filter(({ was }) => was === "orphaned").length;
  const written = counted(changes.length - removed, "file");
  return `wrote ${written}${removed > 0 ? `, removed ${removed}` : ""}.`;
}
