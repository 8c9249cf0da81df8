import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";
import {
  type FileReport,
  inOrder,
  type QueryNote,
  shownPath,
} from "@safeql/project/internal";
import type { ExitCode, Flags, Invocation } from "../run/invocation.ts";
import type { CheckResult } from "../run/run_check.ts";
import {
  byCause,
  type Coverage,
  coverageOf,
  objectText,
  targetFor,
} from "./coverage.ts";
import { findingGroups } from "./finding_groups.ts";
import { github } from "./github.ts";
import { json } from "./json.ts";
import { printLeftAlone } from "./left_alone.ts";
import { print } from "./output.ts";
import { pretty } from "./pretty.ts";
import { printSetupError } from "./print_setup_error.ts";
import { sarif } from "./sarif.ts";
import { baselineLines, summary } from "./summary.ts";
import { counted, printable } from "./terminal.ts";

const FORMATS = { pretty, json, github, sarif };

/** Prints a run's findings in the chosen format. Standard output holds nothing else unless a person is to read it. */
export function printCheck(
  result: CheckResult,
  invocation: Invocation,
): ExitCode {
  const { operands, flags, cwd } = invocation;
  const { reports, found, failures, failed } = result;
  const format = (flags.format ?? "pretty") as keyof typeof FORMATS;
  const coverage = coverageOf(reports);
  const { checked, unchecked } = coverage;
  const notes = flags.verbose ? noteLines(reports, coverage, cwd) : "";
  // Named files, as a commit hook passes them, often hold no SQL, or none that can be checked.
  const sawNothing = operands.length + failed.length + checked === 0 &&
    !unchecked.some(({ isPartial }) => isPartial);

  const errors = found.filter(({ severity }) => severity === "error");
  const shown = flags.quiet ? errors : found;
  const baseline = baselineLines(result, invocation);

  if (format === "pretty") {
    print(pretty(shown, cwd) + notes);
    if (failed.length > 0) process.stderr.write(pretty(failed, cwd));
    printLeftAlone(result.leftAlone, cwd);
    print(findingGroups(shown));
    print(summary(result, shown, coverage, flags.verbose) + baseline);
    if (sawNothing && unchecked.length + found.length === 0) {
      print(
        "If this project has queries, name their tag or function in the config's `targets`, or their folder in `queries`.\n",
      );
    }
  } else {
    print(FORMATS[format](inOrder([...shown, ...failed]), cwd));
    process.stderr.write(notes + baseline);
    printLeftAlone(result.leftAlone, cwd);
    const distinct = new Map(failures.map((it) => [it.message, it]));
    for (const error of distinct.values()) printSetupError(error, cwd);
  }
  if (failed.length > 0) return 2;
  if (sawNothing && unchecked.length > 0) {
    printSetupError(new SetupError(nothingChecked(coverage)), cwd);
    return 2;
  }
  const exceeded = exceededLimits(
    unchecked.length,
    found.length - errors.length,
    flags,
  );
  process.stderr.write(exceeded.join(""));
  return errors.length + exceeded.length > 0 ? 1 : 0;
}

function exceededLimits(
  unchecked: number,
  warnings: number,
  flags: Flags,
): string[] {
  const [mostUnchecked, mostWarnings] = [
    flags["max-unchecked"],
    flags["max-warnings"],
  ]
    .map((most = "-1") => +most < 0 ? Infinity : +most);
  return [
    unchecked > mostUnchecked &&
    `${
        counted(unchecked, "query is", "queries are")
      } unchecked, and --max-unchecked allows ${mostUnchecked}. ` +
      "--verbose lists them; `// safeql-ignore` above one accepts it.\n",
    warnings > mostWarnings &&
    `Too many warnings: found ${warnings}, and --max-warnings allows ${mostWarnings}.\n`,
  ].filter((line) => line !== false);
}

function nothingChecked({ unchecked }: Coverage): string {
  const groups = byCause(unchecked);
  const targets = groups.flatMap((it) => targetFor(it) ?? []).slice(0, 5);
  const next = targets.length > 0
    ? `Add to the config's \`targets\`: ${targets.map(objectText).join(", ")}`
    : "Name the tags and functions that take it in the config's `targets`. --verbose lists each statement.";
  return `This project has SQL, and none of it was checked. ${
    groups[0][0].reason
  } ${next}`;
}

/** A line for each suggestion and each cause of a fallback, and then the unchecked queries by cause. */
function noteLines(
  reports: FileReport[],
  { unchecked }: Coverage,
  cwd: string,
): string {
  const line = (
    file: string,
    kind: string,
    { line, column, reason }: QueryNote,
  ): string =>
    `${shownPath(file, cwd)}:${line}:${column}: ${kind}: ${reason}\n`;
  const notes = reports.toSorted((a, b) => a.file < b.file ? -1 : 1)
    .flatMap(({ file, suggestions, fallbacks }) => [
      ...suggestions.map((it) => line(file, "suggestion", it)),
      ...fallbacks.map((it) => line(file, "fallback", it)),
    ]);
  const causes = byCause(unchecked).flatMap((group) => {
    const target = targetFor(group);
    return [
      ...group.map((it) => line(it.file, "skipped", it)),
      ...target
        ? [
          `  To check ${
            group.length === 1 ? "it" : `these ${group.length}`
          }, add to \`targets\`: ${objectText(target)}\n`,
        ]
        : [],
    ];
  });
  return [...new Set(notes), ...causes].map(printable).join("");
}
