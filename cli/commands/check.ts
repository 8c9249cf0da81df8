import process from "node:process";
import { applyFixes } from "../check/apply_fixes.ts";
import { Checker } from "../check/checker.ts";
import { printResult } from "../check/print_result.ts";
import { withAnalyser } from "../find_projects.ts";
import type { ExitCode, Invocation } from "../invocation.ts";
import { Progress } from "../report/progress.ts";

/** One fix can make way for another, as formatting does for an annotation that it overlapped. */
const MAX_FIX_PASSES = 10;

/** `safeql check`. */
export function run(invocation: Invocation): Promise<ExitCode> {
  return withAnalyser(invocation, async (analyser) => {
    const checker = new Checker(invocation, analyser);
    const code = invocation.flags.watch
      ? await keepChecking(checker, invocation)
      : await checkOnce(checker, invocation);
    checker.save();
    return code;
  }, { reportsFallbacks: true });
}

async function checkOnce(
  checker: Checker,
  invocation: Invocation,
): Promise<ExitCode> {
  const progress = new Progress("Loading the schema");
  try {
    let fixed = 0;
    for (let pass = 0;; pass++) {
      const result = await checker.run(progress);
      const before = fixed;
      if (invocation.flags.fix && pass < MAX_FIX_PASSES) {
        for (const report of result.reports) fixed += applyFixes(report);
      }
      if (fixed > before) continue;
      progress.stop();
      return printResult(result, fixed, invocation);
    }
  } finally {
    progress.stop();
  }
}

async function keepChecking(
  checker: Checker,
  invocation: Invocation,
): Promise<ExitCode> {
  const { watch } = await import("../watch.ts");
  const { flags, cwd } = invocation;
  let inputs = new Set<string>();
  let folders = [cwd];
  return watch({
    async run(changed): Promise<void> {
      const forPeople = (flags.format ?? "pretty") === "pretty";
      if (changed && forPeople && process.stdout.isTTY) console.clear();
      try {
        await checkOnce(checker, invocation);
      } finally {
        const now = checker.inputs();
        [inputs, folders] = [new Set(now.files), [cwd, ...now.folders]];
        if (!changed) {
          checker.warm();
          console.error("Watching for changes. Ctrl-C stops.");
        }
      }
    },
    folders: () => folders,
    matters: (path) =>
      inputs.has(path) ||
      /\.([mc]?[jt]sx?|sql|jsonc?|env|gitignore)$/i.test(
        path,
      ),
  }, cwd);
}
