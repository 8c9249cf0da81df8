import { existsSync } from "node:fs";
import { basename } from "node:path";
import { GENERATED_FOLDER } from "@safeql/adapters/internal/queries";
import { withAnalyser } from "../find_projects.ts";
import { Generator } from "../generate/generator.ts";
import { printResult } from "../generate/print_result.ts";
import type { ExitCode, Invocation } from "../invocation.ts";
import { Progress } from "../report/progress.ts";

/** `safeql generate`. */
export function run(invocation: Invocation): Promise<ExitCode> {
  return withAnalyser(invocation, (analyser) => {
    const generator = new Generator(invocation, analyser);
    return invocation.flags.watch
      ? keepGenerating(generator, invocation)
      : generateOnce(generator, invocation);
  });
}

async function generateOnce(
  generator: Generator,
  invocation: Invocation,
  changed?: Set<string>,
): Promise<ExitCode> {
  const progress = new Progress("Loading the schema");
  const result = await generator.run(progress, changed)
    .finally(() => progress.stop());
  return printResult(result, invocation);
}

async function keepGenerating(
  generator: Generator,
  invocation: Invocation,
): Promise<ExitCode> {
  const { watch } = await import("../watch.ts");
  const { cwd } = invocation;
  let inputs = new Set<string>();
  let folders = [cwd];
  return watch({
    async run(changed): Promise<void> {
      try {
        await generateOnce(generator, invocation, changed);
      } finally {
        generator.warm();
        const now = generator.inputs();
        [inputs, folders] = [new Set(now.files), [cwd, ...now.folders]];
        if (!changed) console.error("Watching for changes. Ctrl-C stops.");
      }
    },
    folders: () => folders,
    matters(path): boolean {
      const name = basename(path);
      if (name === GENERATED_FOLDER) return !existsSync(path);
      // Editors keep their locks and backups under hidden names.
      return inputs.has(path) ||
        /^[^.].*\.(?:sql|config\.[mc]?[jt]s)$/is.test(name);
    },
  }, cwd);
}
