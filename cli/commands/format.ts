import { resolve } from "node:path";
import { asSetupError, type SetupError } from "@safeql/core/internal/describe";
import { migrationsFolderOf } from "@safeql/lint/internal";
import { beginFile } from "@safeql/lint/internal/begin_file";
import {
  type Diagnostic,
  inOrder,
  isSqlFile,
  isWithin,
  type Projects,
  shownPath,
} from "@safeql/project/internal";
import { printLeftAlone } from "../report/left_alone.ts";
import { print, printLine } from "../report/output.ts";
import { pretty } from "../report/pretty.ts";
import { printSetupError } from "../report/print_setup_error.ts";
import { counted, printable } from "../report/terminal.ts";
import { FileFixer } from "../run/file_fixer.ts";
import { withProjects } from "../run/find_projects.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import { type FileGroup, selectFiles } from "../run/select_files.ts";

interface FormatResult {
  /** The files that were, or would be, changed. */
  changed: string[];
  /** Files that cannot be read or parsed. */
  faults: Diagnostic[];
  failures: SetupError[];
  fixer: FileFixer;
}

/** `safeql format`. It needs no config and starts no database. */
export async function run(invocation: Invocation): Promise<ExitCode> {
  const { flags, cwd } = invocation;
  const fixer = new FileFixer("fmt");
  const result: FormatResult = { changed: [], faults: [], failures: [], fixer };
  await withProjects(invocation, async (projects) => {
    const { groups, excluded } = selectFiles(invocation, "fmt");
    printLeftAlone(excluded, cwd);
    for (const group of groups) {
      await formatGroup(group, projects, invocation, result)
        .catch((error) => result.failures.push(asSetupError(error)));
    }
  });

  const { changed, faults, failures } = result;
  for (const file of changed.sort()) {
    printLine(printable(shownPath(file, cwd)));
  }
  print(pretty(inOrder(faults), cwd));
  printLeftAlone(fixer.leftAlone, cwd);
  for (const error of failures) printSetupError(error, cwd);
  const files = counted(changed.length, "file");
  if (changed.length > 0) {
    printLine(
      flags.check
        ? `${files} would change. Run \`safeql format\`.`
        : `Formatted ${files}.`,
    );
  } else if (faults.length + failures.length + fixer.leftAlone.length === 0) {
    printLine("Nothing to format.");
  }
  if (failures.length > 0) return 2;
  const unformatted = flags.check ? changed : fixer.leftAlone;
  return faults.length + unformatted.length > 0 ? 1 : 0;
}

async function formatGroup(
  { configFile, files }: FileGroup,
  projects: Projects,
  { flags, operands, cwd }: Invocation,
  result: FormatResult,
): Promise<void> {
  const project = configFile
    ? await projects.open(configFile)
    : projects.from(undefined, cwd);
  const named = operands.map((operand) => resolve(cwd, operand));
  for (const file of files) {
    // Migration tools keep checksums of the files that they have applied.
    const folder = isSqlFile(file) && migrationsFolderOf(file, project);
    if (
      folder && !named.some((it) => isWithin(it, folder) && isWithin(file, it))
    ) {
      continue;
    }
    const { report } = beginFile(file, project, ["format-sql"]).finish([]);
    const faults = report.diagnostics.filter(({ fix }) => !fix);
    if (faults.length > 0) result.faults.push(...faults);
    else if (
      flags.check
        ? report.diagnostics.length > 0
        : (await result.fixer.fix([report], project.dir)).counts.size > 0
    ) {
      result.changed.push(file);
    }
  }
}
