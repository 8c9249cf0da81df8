import process from "node:process";
import { setTimeout as delay } from "node:timers/promises";
import { RunningProcess } from "../tests/support/running_process.ts";
import type { ScratchProject } from "../tests/support/scratch_project.ts";
import { median, memoryOf, quantile } from "./measure.ts";
import { SAFEQL } from "./ours.ts";

export interface Watching {
  name: string;
  args: string[];
  /** The file to save, whose first query holds `select id,`. */
  file: string;
}

export const WATCHES: Watching[] = [
  { name: "`check --watch`", args: ["check"], file: "src/f0.ts" },
  {
    name: "`generate --watch`",
    args: ["generate", "--config=generate.config.ts"],
    file: "sql/q0.sql",
  },
];

/** Saves a query again and again, each time with a new mistake, and times the wait for that mistake's report. */
export async function watchRow(
  project: ScratchProject,
  { name, args, file }: Watching,
  edits: number,
): Promise<string[]> {
  await using watcher = new RunningProcess(
    project,
    [...SAFEQL, ...args, "--watch"],
  );
  await watcher.until(/Watching/);
  const original = project.read(file);
  const waits: number[] = [];
  const memory: number[] = [];
  for (let edit = 0; edit < edits; edit++) {
    await delay(30);
    const column = `edit_${process.pid}_${edit}`;
    const started = performance.now();
    project.write({
      [file]: original.replace("select id,", `select ${column},`),
    });
    await watcher.until(new RegExp(`"${column}" does not exist`));
    waits.push(performance.now() - started);
    memory.push(memoryOf(watcher.child.pid!, "VmRSS"));
  }
  project.write({ [file]: original });
  const tenth = (index: number): string =>
    `${
      median(memory.slice(edits * index / 10, edits * (index + 1) / 10))
        .toFixed(0)
    } MB`;
  const ms = (share: number): string =>
    `${quantile(waits, share).toFixed(0)} ms`;
  return [name, ms(0.5), ms(0.95), tenth(1), tenth(5), tenth(9)];
}
