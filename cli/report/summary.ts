import { dirname } from "node:path";
import process from "node:process";
import {
  type Diagnostic,
  ProjectScope,
  shownPath,
} from "@safeql/project/internal";
import type { Invocation } from "../run/invocation.ts";
import type { CheckResult } from "../run/run_check.ts";
import type { Coverage } from "./coverage.ts";
import { counted, painterFor, printable } from "./terminal.ts";

/** The line that ends a check. `shown` are the findings that were printed. */
export function summary(
  result: CheckResult,
  shown: Diagnostic[],
  { checked, unchecked, files }: Coverage,
  verbose?: boolean,
): string {
  const { reports, fixed, failed } = result;
  const widened = new Set(
    reports.flatMap(({ file, fallbacks }) =>
      fallbacks.map(({ line, column }) => `${file}:${line}:${column}`)
    ),
  ).size;
  const why = verbose ? "" : " (--verbose says why)";
  const partly = unchecked.filter(({ isPartial }) => isPartial).length;
  const skipped = unchecked.length - partly;
  const fixable = shown.filter(({ fix }) => fix).length;
  if (failed.length > 0 && checked + shown.length === 0) return "";

  const hasVerdict = checked + partly + shown.length > 0 || skipped === 0;
  const rest = [
    partly > 0 && `${partly} checked only in part`,
    skipped > 0 && `${skipped} skipped`,
  ].filter(Boolean).join(", ");
  const sentences = [
    `Checked ${checked} of ${checked + unchecked.length} queries in ${
      counted(files, "file")
    }${hasVerdict ? `: ${verdict(result, shown)}` : ""}.`,
    fixed > 0 && `Fixed ${counted(fixed, "problem")}.`,
    fixable > 0 && `${fixable} can be fixed with --fix.`,
    rest && `${rest}${why}.`,
    widened > 0 &&
    `${counted(widened, "query", "queries")} fell back to looser checks${why}.`,
    failed.length > 0 && "The rest could not be checked.",
    reports.some(({ lacksDriver }) => lacksDriver) &&
    "Set `driver` in the config to also check how values are sent.",
  ];
  return `${sentences.filter(Boolean).join(" ")}\n`;
}

function verdict(
  { found, baselines }: CheckResult,
  shown: Diagnostic[],
): string {
  const paint = painterFor(process.stdout);
  const age = baselines.some(({ held }) => held > 0) ? "new " : "";
  if (shown.length === 0) {
    return paint(
      "green",
      `no ${age}${found.length > 0 ? "errors" : "problems"}`,
    );
  }
  const errors = shown.filter(({ severity }) => severity === "error").length;
  const warnings = shown.length - errors;
  const parts = warnings > 0
    ? ` (${counted(errors, "error")}, ${counted(warnings, "warning")})`
    : "";
  return paint(
    errors > 0 ? "red" : "yellow",
    counted(shown.length, `${age}problem`) + parts,
  );
}

/** What the baselines held back, or what was recorded in each. */
export function baselineLines(
  { baselines, failed }: CheckResult,
  { flags, cwd }: Invocation,
): string {
  const [held, unneeded] = (["held", "unneeded"] as const).map((key) =>
    baselines.reduce((sum, it) => sum + it[key], 0)
  );
  const lines = flags["update-baseline"]
    ? [
      ...baselines.map(({ file, held }) =>
        `Recorded ${counted(held, "finding")} in ${shownPath(file, cwd)}. ${
          new ProjectScope(dirname(dirname(file))).gitIgnores(file)
            ? "Git ignores it, so CI will not see it. Change the rule that does, and commit it."
            : "Commit it, and later runs report only new ones."
        }`
      ),
      failed.length > 0 &&
      "A project that could not be checked keeps the baseline that it had.",
    ]
    : [
      held > 0 &&
      `${
        counted(held, "finding is", "findings are")
      } held back by the baseline. --no-baseline shows all.`,
      unneeded > 0 &&
      `${
        counted(unneeded, "baseline entry is", "baseline entries are")
      } no longer needed. --update-baseline removes ${
        unneeded === 1 ? "it" : "them"
      }.`,
    ];
  return lines.map((line) => line ? `${printable(line)}\n` : "").join("");
}
