// Bundled with an application's queries, and run by Deno, Node or Bun.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import type { Client } from "../../../../client/mod.ts";
import { Random } from "../../generate/random.ts";
import {
  functionName,
  isInline,
  type Job,
  type Outcome,
  type Trial,
} from "../trial.ts";
import { call, iterating, type QueryFunction } from "./call.ts";
import { judge } from "./judge.ts";
import { openDriver } from "./open_driver.ts";
import { someValues } from "./values.ts";

type Modules = Record<string, () => Promise<Record<string, QueryFunction>>>;

/** For each call of a trial, the chance that a value is at the edge of its type. */
const EDGINESS = [0, 0.2, 0.6];
/** The rest are run in a transaction that is rolled back. */
const READS_ONLY = /(^|`)select /;

/** Runs each trial, writes down what came of its calls, and ends the process. */
export async function runTrials(
  jobFile: string,
  outcomesFile: string,
  modules: Modules,
): Promise<never> {
  const job: Job = JSON.parse(readFileSync(jobFile, "utf8"));
  const client = await openDriver(job);
  const all: Outcome[][] = [];
  const unvalidated = new Map<number, Outcome[]>();
  for (const trial of job.trials) {
    const { index, way, module } = trial;
    const outcomes = module
      ? await runTrial(trial, modules[module], client, job)
      : [];
    if (way === "generated") unvalidated.set(index, outcomes);
    all.push(
      outcomes.map((outcome, at) =>
        isInline(way) ? outcome : besides(outcome, unvalidated.get(index)![at])
      ),
    );
  }
  writeFileSync(outcomesFile, JSON.stringify(all));
  return process.exit(0);
}

/** A statement's generated functions all get the same values. */
async function runTrial(
  trial: Trial,
  load: Modules[string],
  client: Client,
  { seed, driver }: Job,
): Promise<Outcome[]> {
  const random = Random.of(seed, trial.index);
  const writes = !READS_ONLY.test(trial.source);
  const outcomes: Outcome[] = [];
  for (const edginess of EDGINESS) {
    const values = someValues(trial, edginess, random);
    const reader = random.chance(0.15) ? iterating(client) : client;
    if (writes) await client.run({ sql: "begin" });
    outcomes.push(
      await judge(trial, values, driver, async () => {
        const run = (await load())[functionName(trial.index)];
        return call(run, trial, values, reader);
      }),
    );
    if (writes) await client.run({ sql: "rollback" });
    // After postgres.js 3 fails midway through the rows, its next result starts with holes.
    if (driver === "postgres-js-3" && outcomes.at(-1)!.kind !== "ran") {
      await client.run({ sql: "select 1" });
    }
    if (Object.keys(values).length === 0) break;
  }
  return outcomes;
}

/** A validator may refuse values that fail without it too, such as NaN for an integer. */
function besides(outcome: Outcome, unvalidated: Outcome): Outcome {
  const isRefusal = outcome.kind === "fault" && outcome.reason.includes("✖");
  return isRefusal && unvalidated.kind === "data" ? unvalidated : outcome;
}
