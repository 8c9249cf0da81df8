import { resolve } from "node:path";
import process from "node:process";
import { isSqlFile, type Project } from "@safeql/adapters/internal/project";
import { isWithin } from "@safeql/adapters/internal/queries";
import { readRules } from "@safeql/core/internal/config";
import { SetupError } from "@safeql/core/internal/describe";
import { migrationsFolderOf } from "@safeql/lint/internal";
import { applyFixes } from "../check/apply_fixes.ts";
import { beginFile } from "../check/begin_file.ts";
import { type FileGroup, selectFiles } from "../check/select_files.ts";
import { openProject } from "../find_projects.ts";
import type { ExitCode, Invocation } from "../invocation.ts";
import { type Diagnostic, inOrder, shownPath } from "../report/diagnostic.ts";
import { pretty } from "../report/pretty.ts";
import { printSetupError } from "../report/print_setup_error.ts";
import { counted, printable } from "../report/terminal.ts";

interface Tally {
  /** The files that were, or would be, changed. */
  changed: string[];
  /** Files that cannot be read or parsed. */
  faults: Diagnostic[];
  failures: SetupError[];
}

/** `safeql format`. It needs no config and starts no database. */
export async function run(invocation: Invocation): Promise<ExitCode> {
  const { flags, cwd } = invocation;
  const tally: Tally = { changed: [], faults: [], failures: [] };
  for (const group of selectFiles(invocation).groups) {
    try {
      await formatGroup(group, invocation, tally);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      tally.failures.push(error);
    }
  }

  const { changed, faults, failures } = tally;
  for (const file of changed.sort()) {
    console.log("%s", printable(shownPath(file, cwd)));
  }
  process.stdout.write(pretty(inOrder(faults), cwd));
  for (const error of failures) printSetupError(error, cwd);
  const files = counted(changed.length, "file");
  if (changed.length > 0) {
    console.log(
      flags.check
        ? `${files} would change. Run \`safeql format\`.`
        : `Formatted ${files}.`,
    );
  } else if (faults.length + failures.length === 0) {
    console.log("Nothing to format.");
  }
  if (failures.length > 0) return 2;
  return faults.length > 0 || (flags.check && changed.length > 0) ? 1 : 0;
}

async function formatGroup(
  { configFile, files }: FileGroup,
  invocation: Invocation,
  tally: Tally,
): Promise<void> {
  const { flags, operands, cwd } = invocation;
  const project: Project = configFile
    ? await openProject(configFile, invocation)
    : { dir: cwd, connections: [], rules: readRules(undefined, resolve) };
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
    const faults = report.diagnostics.filter(({ fixable }) => !fixable);
    if (faults.length > 0) tally.faults.push(...faults);
    else if (flags.check ? report.fixes.length > 0 : applyFixes(report) > 0) {
      tally.changed.push(file);
    }
  }
}
