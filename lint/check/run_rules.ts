import { setImmediate as nextTurn } from "node:timers/promises";
import type { RuleName } from "@safeql/core/internal/config";
import type { SetupError } from "@safeql/core/internal/describe";
import type { Project } from "@safeql/project/internal";
import { beginFile, type PendingFile, type TriedFile } from "./begin_file.ts";

export interface RuleRun {
  project: Project;
  onChecked(file: TriedFile): void;
  /** An engine could not start. Its queries go unchecked. */
  onFailure(error: SetupError): void;
}

/** Questions sent at a time, and such batches sent ahead. Each keeps its files' syntax trees until it is answered. */
const [BATCH, AHEAD] = [100, 30];

/** Runs rules on files. This thread parses the next ones while the engine's answers the last. */
export async function runRules(paths: string[], run: RuleRun): Promise<void> {
  const { project } = run;
  const rules = (Object.keys(project.rules) as RuleName[]).filter((name) =>
    project.rules[name]
  );
  const sent: Promise<void>[] = [];
  let batch: PendingFile[] = [];
  let size = 0;
  for (const [index, path] of paths.entries()) {
    const file = beginFile(path, project, rules);
    if (file.questions.length === 0) run.onChecked(file.finish([]));
    else batch.push(file);
    size += file.questions.length;
    if (size < BATCH && index < paths.length - 1) continue;

    const finished = finishBatch(batch, run);
    // It is awaited below, where its failure is thrown.
    finished.catch(() => {});
    sent.push(finished);
    [batch, size] = [[], 0];
    await (sent.length > AHEAD ? sent.shift() : nextTurn());
  }
  await Promise.all(sent);
}

async function finishBatch(files: PendingFile[], run: RuleRun): Promise<void> {
  const { project, onFailure, onChecked } = run;
  const all = await project.describe(
    files.flatMap(({ questions }) => questions),
    onFailure,
  );
  for (const { questions, finish } of files) {
    const answers = all.splice(0, questions.length);
    const isLasting = answers.every((answer, at) =>
      answer && !("transient" in answer) && project.isCacheable(questions[at])
    );
    const checked = finish(answers);
    onChecked(isLasting ? checked : { ...checked, dependencies: undefined });
  }
}
