import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";
import {
  type FileReport,
  inOrder,
  type QueryNote,
  shownPath,
} from "@safeql/project/internal";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import type { CheckResult } from "../run/run_check.ts";
import {
  byCause,
  type Coverage,
  coverageOf,
  objectText,
  targetFor,
} from "./coverage.ts";
import { github } from "./github.ts";
import { json } from "./json.ts";
import { print } from "./output.ts";
import { pretty } from "./pretty.ts";
import { printSetupError } from "./print_setup_error.ts";
import { sarif } from "./sarif.ts";
import { counted, painterFor, printable } from "./terminal.ts";

const FORMATS = { pretty, json, github, sarif };

/** Prints a run's findings in the chosen format. Standard output holds nothing else unless a person is to read it. */
export function printCheck(
  result: CheckResult,
  { operands, flags, cwd }: Invocation,
): ExitCode {
  const { reports, found, failures, failed } = result;
  const format = (flags.format ?? "pretty") as keyof typeof FORMATS;
  const coverage = coverageOf(reports);
  const { checked, unchecked } = coverage;
  const notes = flags.verbose ? noteLines(reports, coverage, cwd) : "";
  // Named files, as a commit hook passes them, often hold no SQL, or none that can be checked.
  const sawNothing = operands.length + failed.length + checked === 0 &&
    !unchecked.some(({ isPartial }) => isPartial);

  if (format === "pretty") {
    print(pretty(found, cwd) + notes);
    if (failed.length > 0) process.stderr.write(pretty(failed, cwd));
    print(summary(result, coverage, flags.verbose));
    if (sawNothing && unchecked.length + found.length === 0) {
      print(
        "If this project has queries, name their tag or function in the config's `targets`, or their folder in `queries`.\n",
      );
    }
  } else {
    print(FORMATS[format](inOrder([...found, ...failed]), cwd));
    process.stderr.write(notes);
    const distinct = new Map(failures.map((it) => [it.message, it]));
    for (const error of distinct.values()) printSetupError(error, cwd);
  }
  if (failed.length > 0) return 2;
  if (sawNothing && unchecked.length > 0) {
    printSetupError(new SetupError(nothingChecked(coverage)), cwd);
    return 2;
  }
  const most = flags["max-unchecked"];
  if (most !== undefined && unchecked.length > Number(most)) {
    process.stderr.write(
      `${
        counted(unchecked.length, "query is", "queries are")
      } unchecked, and --max-unchecked allows ${Number(most)}. ` +
        "--verbose lists them; `// safeql-ignore` above one accepts it.\n",
    );
    return 1;
  }
  return found.length > 0 ? 1 : 0;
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

function summary(
  { reports, found, fixed, failed }: CheckResult,
  { checked, unchecked, files }: Coverage,
  verbose?: boolean,
): string {
  const paint = painterFor(process.stdout);
  const widened = new Set(
    reports.flatMap(({ file, fallbacks }) =>
      fallbacks.map(({ line, column }) => `${file}:${line}:${column}`)
    ),
  ).size;
  const why = verbose ? "" : " (--verbose says why)";
  const partly = unchecked.filter(({ isPartial }) => isPartial).length;
  const skipped = unchecked.length - partly;
  const fixable = found.filter(({ fix }) => fix).length;
  if (failed.length > 0 && checked + found.length === 0) return "";

  const verdict = found.length > 0
    ? paint("red", counted(found.length, "problem"))
    : paint("green", "no problems");
  const hasVerdict = checked + partly + found.length > 0 || skipped === 0;
  const rest = [
    partly > 0 && `${partly} checked only in part`,
    skipped > 0 && `${skipped} skipped`,
  ].filter(Boolean).join(", ");
  const sentences = [
    `Checked ${checked} of ${checked + unchecked.length} queries in ${
      counted(files, "file")
    }${hasVerdict ? `: ${verdict}` : ""}.`,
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
