import assert from "node:assert/strict";
import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { ScratchProject } from "../tests/support/scratch_project.ts";
import { measure, type Measured } from "./measure.ts";

/** One way to do the job. A run that finds other faults than the planted ones throws. */
export interface Contender {
  name: string;
  run(): Promise<Measured>;
}

/** How each tool's JSON output names the places of its findings. */
const PLACES = {
  safeql: (output: { file: string; line: number }[]) =>
    output.map(({ file, line }) => [file, line] as const),
  deno: (
    output: {
      diagnostics: { filename: string; range: { start: { line: number } } }[];
    },
  ) =>
    output.diagnostics.map(({ filename, range }) =>
      [fileURLToPath(filename), range.start.line] as const
    ),
  eslint: (output: { filePath: string; messages: { line: number }[] }[]) =>
    output.flatMap(({ filePath, messages }) =>
      messages.map(({ line }) => [filePath, line] as const)
    ),
};

export interface Checking {
  project: ScratchProject;
  command: string[];
  output: keyof typeof PLACES;
  faults: string[];
  /** Puts the project in the state to be measured. It is not timed. */
  before?(): void | Promise<void>;
}

/** A contender that checks inline queries. */
export function checking(name: string, job: Checking): Contender {
  const { project, command, output, faults } = job;
  return {
    name,
    async run(): Promise<Measured> {
      await job.before?.();
      const run = await measure(project, command);
      assert.ok(run.stdout, `${name} reported nothing:\n${run.stderr}`);
      const found = PLACES[output](JSON.parse(run.stdout)).map(([file, line]) =>
        `${isAbsolute(file) ? relative(project.dir, file) : file}:${line}`
      );
      assert.deepEqual(found.sort(), faults.toSorted(), `${name} differs`);
      return run;
    },
  };
}
