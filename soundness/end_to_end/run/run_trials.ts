// Bundled with an application's queries, and run by Deno, Node or Bun.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { inspect, isDeepStrictEqual } from "node:util";
import type { Client, Query } from "../../../client/mod.ts";
import { printType } from "../../../core/types/print_type.ts";
import type { TsType } from "../../../core/types/ts_type.ts";
import { misfits } from "../../fit/typescript_value.ts";
import { fitsRowCount } from "../../fit/row_count.ts";
import { Random } from "../../generate/random.ts";
import {
  functionName,
  isInline,
  type Job,
  type Outcome,
  type Trial,
} from "../trial.ts";
import { excuseFor } from "./excuses.ts";
import { needsData } from "./needs_data.ts";
import { openDriver } from "./open_driver.ts";
import { someValues } from "./values.ts";

type QueryFunction = (db: unknown, ...args: unknown[]) => unknown;
type Modules = Record<string, () => Promise<Record<string, QueryFunction>>>;

/** For each call of a trial, the chance that a value is at the edge of its type. */
const EDGINESS = [0, 0.2, 0.6];
/** The rest are run in a transaction that is rolled back. */
const READS_ONLY = /(^|`)select /;
const NO_COLUMNS: TsType = { kind: "object", fields: [] };

/** Calls each trial's function with several sets of values, writes down what came of it, and ends the process. */
export async function runTrials(
  jobFile: string,
  outcomesFile: string,
  modules: Modules,
): Promise<never> {
  const job: Job = JSON.parse(readFileSync(jobFile, "utf8"));
  const client = await openDriver(job);
  const all: Outcome[][] = [];
  for (const trial of job.trials) {
    const outcomes: Outcome[] = [];
    all.push(outcomes);
    if (!trial.module) continue;
    const random = Random.of(job.seed, trial.index);
    const writes = !READS_ONLY.test(trial.source);
    for (const edginess of EDGINESS) {
      const values = someValues(trial, edginess, random);
      if (writes) await client.run({ sql: "begin" });
      const reader = random.chance(0.15) ? iterating(client) : client;
      outcomes.push(await judge(trial, values, reader, job, modules));
      if (writes) await client.run({ sql: "rollback" });
      if (Object.keys(values).length === 0) break;
    }
  }
  writeFileSync(outcomesFile, JSON.stringify(all));
  return process.exit(0);
}

/** A client whose `all` reads the rows through `iterate`. */
function iterating(client: Client): Client {
  async function all<T>(query: Query): Promise<T[]> {
    const rows: T[] = [];
    for await (const row of client.iterate<T>(query)) rows.push(row);
    return rows;
  }
  return { ...client, all };
}

async function judge(
  trial: Trial,
  values: Record<string, unknown>,
  client: Client,
  { driver }: Job,
  modules: Modules,
): Promise<Outcome> {
  const { source, row = NO_COLUMNS, rowCount } = trial;
  const given = show(values);
  const fault = (reason: string): Outcome => ({
    kind: "fault",
    reason,
    values: given,
  });
  let called: Called;
  try {
    const module = await modules[trial.module!]();
    called = await call(
      module[functionName(trial.index)],
      trial,
      values,
      client,
    );
  } catch (thrown) {
    const error = thrown as Error;
    const reason = String(error.message);
    if (needsData(error, values, client.dialect)) {
      return { kind: "data", reason };
    }
    const excuse = excuseFor({ driver, source, values, error });
    return excuse
      ? { kind: "excused", reason: excuse }
      : fault(`It threw: ${reason}`);
  }

  const { rows, returned } = called;
  let excuse: string | undefined;
  for (const misfit of rows.flatMap((it) => misfits(it, row))) {
    excuse = excuseFor({ driver, source, values, misfit });
    if (excuse) continue;
    const { path, value, type } = misfit;
    return fault(
      `${["row", ...path].join(".")} is ${show(value)}, not ${printType(type)}`,
    );
  }
  if (excuse) return { kind: "excused", reason: excuse };
  if (rowCount && !fitsRowCount(rows.length, rowCount)) {
    return fault(`It has ${rows.length} rows, not ${rowCount}`);
  }
  if (returned instanceof Error) return fault(`It threw: ${returned.message}`);
  if (!isDeepStrictEqual(returned, rows)) {
    return fault(`It returned ${show(returned)} for the rows ${show(rows)}`);
  }
  return { kind: "ran", rows: rows.length };
}

interface Called {
  /** As the client or the driver gave them. */
  rows: unknown[];
  /** What a generated function made of them. */
  returned: unknown[] | Error;
}

async function call(
  run: QueryFunction,
  { way, rowCount }: Trial,
  values: Record<string, unknown>,
  client: Client,
): Promise<Called> {
  if (isInline(way)) {
    const db = way === "raw" ? client.driver : client;
    const rows = [...await run(db, ...Object.values(values)) as unknown[]];
    return { rows, returned: rows };
  }
  let rows: unknown[] | undefined;
  async function all(query: Query): Promise<unknown[]> {
    const own = await client.all(query);
    // A validator might change them in place.
    rows = own.map(copyOf);
    return own;
  }
  try {
    const result = await run({ ...client, all }, values);
    if (rowCount === "none") return { rows: [], returned: [] };
    const returned = rowCount === "many"
      ? result as unknown[]
      : result === null
      ? []
      : [result];
    return { rows: rows!, returned: [...returned] };
  } catch (error) {
    if (!rows) throw error;
    return { rows, returned: error as Error };
  }
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  const entries = Object.entries(value!).map(([key, it]) => [key, copyOf(it)]);
  return Object.setPrototypeOf(
    Object.fromEntries(entries),
    Object.getPrototypeOf(value),
  );
}

function show(value: unknown): string {
  return inspect(value, { depth: 6, breakLength: Infinity, compact: true });
}
