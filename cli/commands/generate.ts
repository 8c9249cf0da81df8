import { existsSync } from "node:fs";
import { basename } from "node:path";
import { GENERATED_FOLDER, queryConnections } from "@safeql/project/internal";
import { printGenerate } from "../report/print_generate.ts";
import { withProgress } from "../report/progress.ts";
import { withProjects } from "../run/find_projects.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import { runGenerate } from "../run/run_generate.ts";

/** `safeql generate`. */
export function run(invocation: Invocation): Promise<ExitCode> {
  return withProjects(invocation, async (projects) => {
    const run = (): Promise<ExitCode> =>
      withProgress((onProgress) =>
        runGenerate(invocation, projects, { onProgress })
      )
        .then((result) => printGenerate(result, invocation));
    if (!invocation.flags.watch) return run();
    const { watch } = await import("../watch/watch.ts");
    const command = { run, matters, connections: queryConnections };
    return watch(projects, invocation.cwd, command);
  });
}

function matters(path: string): boolean {
  const name = basename(path);
  if (name === GENERATED_FOLDER) return !existsSync(path);
  // Editors keep their locks and backups under hidden names.
  return /^[^.].*\.(?:sql|config\.[mc]?[jt]s)$/is.test(name);
}
