import { existsSync } from "node:fs";
import { basename } from "node:path";
import { GENERATED_FOLDER } from "@safeql/project/internal";
import { printGenerate } from "../report/print_generate.ts";
import { withProgress } from "../report/progress.ts";
import { withProjects } from "../run/find_projects.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import { runGenerate } from "../run/run_generate.ts";

/** `safeql generate`. */
export function run(invocation: Invocation): Promise<ExitCode> {
  return withProjects(invocation, async (projects) => {
    const generate = async (): Promise<ExitCode> => {
      const result = await withProgress(
        "Loading the schema",
        (onProgress) => runGenerate(invocation, projects, { onProgress }),
      );
      return printGenerate(result, invocation);
    };
    if (!invocation.flags.watch) return generate();
    const { watch } = await import("../watch/watch.ts");
    return watch({ run: generate, matters }, projects, invocation.cwd);
  });
}

function matters(path: string): boolean {
  const name = basename(path);
  if (name === GENERATED_FOLDER) return !existsSync(path);
  // Editors keep their locks and backups under hidden names.
  return /^[^.].*\.(?:sql|config\.[mc]?[jt]s)$/is.test(name);
}
