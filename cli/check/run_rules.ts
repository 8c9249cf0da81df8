import { setImmediate as nextTurn } from "node:timers/promises";
import type { Analyser } from "@safeql/adapters/internal/engine";
import type { Project } from "@safeql/adapters/internal/project";
import { noticeEdits } from "@safeql/adapters/internal/typescript";
import type { RuleName } from "@safeql/core/internal/config";
import {
  type Description,
  type EngineSpec,
  SetupError,
} from "@safeql/core/internal/describe";
import { beginFile, type PendingFile } from "./begin_file.ts";
import type { CheckedFile } from "./file_report.ts";

export interface RuleRun {
  project: Project;
  rules: RuleName[];
  analyser: Analyser;
  onChecked(file: CheckedFile): void;
  /** An engine could not start. Its queries go unchecked. */
  onFailure(error: SetupError): void;
}

/** Questions sent at a time, and such batches sent ahead. Each keeps its files' syntax trees until it is answered. */
const [BATCH, AHEAD] = [100, 30];

/** Runs rules on files. This thread parses the next ones while the engine's answers the last. */
export async function runRules(paths: string[], run: RuleRun): Promise<void> {
  noticeEdits();
  const sent: Promise<void>[] = [];
  let batch: PendingFile[] = [];
  let size = 0;
  for (const [index, path] of paths.entries()) {
    const file = beginFile(path, run.project, run.rules);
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
  const { analyser, onFailure, onChecked } = run;
  const questions = files.flatMap((file) => file.questions);
  const answers = new Map<object, Description>();
  const ask = async (engine: EngineSpec): Promise<void> => {
    const own = questions.filter((question) => question.engine === engine);
    try {
      const requests = own.map(({ request }) => request);
      const descriptions = await analyser.describe(engine, requests);
      own.forEach((question, at) => answers.set(question, descriptions[at]));
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      onFailure(error);
    }
  };
  await Promise.all([...new Set(questions.map((it) => it.engine))].map(ask));

  for (const file of files) {
    const isLasting = file.questions.every((question) => {
      const answer = answers.get(question);
      return answer && !("transient" in answer) &&
        analyser.version(question.engine).complete;
    });
    const checked = file.finish(file.questions.map((it) => answers.get(it)));
    onChecked(isLasting ? checked : { report: checked.report });
  }
}
