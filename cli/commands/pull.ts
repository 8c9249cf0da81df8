import { SetupError } from "@safeql/core/internal/describe";
import {
  type Project,
  removeFile,
  shownPath,
  writeTextFile,
} from "@safeql/project/internal";
import {
  describeDrift,
  isPullable,
  isSameText,
  leftoverFiles,
  pulledSchemaPath,
  pullSchema,
  readPulledFile,
} from "@safeql/project/internal/pull";
import { printLine } from "../report/output.ts";
import { withProgress } from "../report/progress.ts";
import { counted, printable } from "../report/terminal.ts";
import { findConfigs, withProjects } from "../run/find_projects.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";

/** A file of the pull folder, as it is and as it should be. */
interface PulledFile {
  path: string;
  saved?: string;
  /** Absent if the file should not be there. */
  fresh?: string;
  warnings?: string[];
}

const DRIFT_LINES = 40;

/** `safeql pull`. Nothing is written until every database has been read. */
export async function run(invocation: Invocation): Promise<ExitCode> {
  const files: PulledFile[] = [];
  await withProjects(invocation, async (projects) => {
    for (const config of findConfigs(invocation)) await projects.open(config);
    for (const it of projects.all()) {
      files.push(
        ...await withProgress(() => pullProject(it), "Reading the schema"),
      );
    }
  });
  if (files.length === 0) {
    say("Nothing to pull: every connection here works without a server.");
    return 0;
  }

  let drifted = false;
  for (const file of files) {
    const name = shownPath(file.path, invocation.cwd);
    const { saved, fresh } = file;
    if (saved && fresh && isSameText(saved, fresh)) {
      say(`${name} is up to date.`);
    } else if (invocation.flags.check) {
      drifted = true;
      reportDrift(file, name);
    } else save(file, name);
  }
  if (drifted) say("Run `safeql pull`, and commit the result.");
  return drifted ? 1 : 0;
}

async function pullProject(project: Project): Promise<PulledFile[]> {
  const files = new Map<string, PulledFile>();
  for (const connection of project.connections) {
    if (!isPullable(connection.engine)) continue;
    const path = pulledSchemaPath(connection, project);
    const saved = readPulledFile(path);
    const { text: fresh, warnings } = await pullSchema(connection.engine);
    if ((files.get(path)?.fresh ?? fresh) !== fresh) {
      throw new SetupError(
        "Two connections claim the same queries but have different schemas. Give each its own targets.",
        { file: project.configFile ?? project.dir },
      );
    }
    files.set(path, { path, saved, fresh, warnings });
  }
  const leftovers = leftoverFiles(project).filter((path) => !files.has(path));
  return [...files.values(), ...leftovers.map((path) => ({ path }))];
}

function save({ path, fresh, warnings = [] }: PulledFile, name: string): void {
  for (const text of warnings) {
    console.error("%s", printable(`warning: ${text}`));
  }
  if (fresh) writeTextFile(path, fresh);
  else removeFile(path);
  say(fresh ? `Wrote ${name}.` : `Removed ${name}, which no connection uses.`);
}

function reportDrift({ saved, fresh }: PulledFile, name: string): void {
  if (!fresh) return say(`${name} belongs to no connection.`);
  if (!saved) return say(`${name} is missing.`);
  say(`${name} differs from the database:`);
  const lines = describeDrift(saved, fresh);
  for (const line of lines.slice(0, DRIFT_LINES)) say(`  ${line}`);
  const rest = lines.length - DRIFT_LINES;
  if (rest > 0) say(`  … and ${counted(rest, "more line")}`);
}

function say(text: string): void {
  printLine(printable(text));
}
