import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";
import { isComponent } from "@safeql/project/internal";
import { print } from "../report/output.ts";
import { printCheck } from "../report/print_check.ts";
import { withProgress } from "../report/progress.ts";
import { withProjects } from "../run/find_projects.ts";
import type { ExitCode, Invocation } from "../run/invocation.ts";
import { runCheck } from "../run/run_check.ts";

const CLEAR_SCREEN = "\x1b[1;1H\x1b[0J";

/** `safeql check`. */
export function run(invocation: Invocation): Promise<ExitCode> {
  const { flags, cwd } = invocation;
  const clash = (["watch", "no-baseline"] as const).find((it) => flags[it]);
  if (flags["update-baseline"] && clash) {
    throw new SetupError(
      `--update-baseline cannot be used with --${clash}. Leave one of them out.`,
    );
  }
  return withProjects(invocation, async (projects) => {
    let searched: string[] = [];
    const onFolders = (folders: string[]): void => void (searched = folders);
    const check = (): Promise<ExitCode> =>
      withProgress((onProgress) =>
        runCheck(invocation, projects, { onProgress, onFolders })
      )
        .then((result) => printCheck(result, invocation));
    if (!flags.watch) return check();
    return (await import("../watch/watch.ts")).watch(projects, cwd, {
      run(isFirst) {
        const forPeople = (flags.format ?? "pretty") === "pretty";
        if (!isFirst && forPeople && process.stdout.isTTY) print(CLEAR_SCREEN);
        return check();
      },
      folders: () => searched,
      matters: (path) =>
        /\.([mc]?[jt]sx?|sql|jsonc?|env|gitignore)$/i.test(path) ||
        isComponent(path),
    });
  }, { reportsFallbacks: true });
}
