import process from "node:process";
import {
  type Diagnostic,
  type FileReport,
  inOrder,
  shownPath,
} from "@safeql/project/internal";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import type { CheckResult } from "../run/run_check.ts";
import { github } from "./github.ts";
import { json } from "./json.ts";
import { pretty } from "./pretty.ts";
import { printSetupError } from "./print_setup_error.ts";
import { sarif } from "./sarif.ts";
import { counted, painterFor, printable } from "./terminal.ts";

const FORMATS = { pretty, json, github, sarif };

/** Prints a run's findings in the chosen format. Standard output holds nothing else unless a person is to read it. */
export function printCheck(
  { reports, found, failures, failed, fixed }: CheckResult,
  { operands, flags, cwd }: Invocation,
): ExitCode {
  const format = (flags.format ?? "pretty") as keyof typeof FORMATS;
  const notes = flags.verbose ? noteLines(reports, cwd) : "";

  if (format === "pretty") {
    process.stdout.write(pretty(found, cwd) + notes);
    if (failed.length > 0) process.stderr.write(pretty(failed, cwd));
    process.stdout.write(summary(reports, found, fixed, failed, flags.verbose));
    const isEmpty = ({ checked, skipped }: FileReport): boolean =>
      checked + skipped.length === 0;
    // Named files, as a commit hook passes them, often hold no SQL.
    if (
      operands.length + found.length + failed.length === 0 &&
      reports.every(isEmpty)
    ) {
      process.stdout.write(
        "If this project has queries, name their tag in the config's `targets`, or their folder in `queries`.\n",
      );
    }
  } else {
    process.stdout.write(FORMATS[format](inOrder([...found, ...failed]), cwd));
    process.stderr.write(notes);
    const distinct = new Map(
      failures.map((it) => [it.message, it]),
    );
    for (const error of distinct.values()) printSetupError(error, cwd);
  }
  return failed.length > 0 ? 2 : found.length > 0 ? 1 : 0;
}

/** A line for each query that was skipped, and for each cause of a fallback. */
function noteLines(reports: FileReport[], cwd: string): string {
  const lines = reports.toSorted((a, b) => a.file < b.file ? -1 : 1)
    .flatMap(({ file, skipped, fallbacks }) =>
      Object.entries({ skipped, fallback: fallbacks }).flatMap(([kind, all]) =>
        all.map(({ line, column, reason }) =>
          `${shownPath(file, cwd)}:${line}:${column}: ${kind}: ${reason}\n`
        )
      )
    );
  return [...new Set(lines)].map(printable).join("");
}

function summary(
  reports: FileReport[],
  found: Diagnostic[],
  fixed: number,
  failed: Diagnostic[],
  verbose?: boolean,
): string {
  const paint = painterFor(process.stdout);
  const checked = reports.reduce((sum, report) => sum + report.checked, 0);
  const skipped = reports.flatMap((report) => report.skipped).length;
  const widened = new Set(
    reports.flatMap(({ file, fallbacks }) =>
      fallbacks.map(({ line, column }) => `${file}:${line}:${column}`)
    ),
  ).size;
  const why = verbose ? "" : " (--verbose says why)";
  const files = reports.filter((report) => report.checked > 0).length;
  const fixable = found.filter(({ fixable }) => fixable).length;
  if (failed.length > 0 && checked + found.length === 0) return "";

  const verdict = found.length > 0
    ? paint("red", counted(found.length, "problem"))
    : paint("green", "no problems");
  const sentences = [
    `Checked ${counted(checked, "query", "queries")} in ${
      counted(files, "file")
    }: ${verdict}.`,
    fixed > 0 && `Fixed ${counted(fixed, "problem")}.`,
    fixable > 0 && `${fixable} can be fixed with --fix.`,
    skipped > 0 &&
    `${counted(skipped, "query", "queries")} skipped as too dynamic${why}.`,
    widened > 0 &&
    `${counted(widened, "query", "queries")} fell back to looser checks${why}.`,
    failed.length > 0 && "The rest could not be checked.",
    reports.some(({ lacksDriver }) => lacksDriver) &&
    "Set `driver` in the config to also check how values are sent.",
  ];
  return `${sentences.filter(Boolean).join(" ")}\n`;
}
