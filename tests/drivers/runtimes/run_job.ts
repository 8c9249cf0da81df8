import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { betterSqlite3Folder, bunPath } from "../installed_drivers.ts";
import type { Call } from "../sqlite_calls.ts";

/** Work for a driver that Deno cannot load. */
export interface Job {
  /** A Postgres database. Without one, the job is for SQLite. */
  url?: string;
  /** Reads the types of these. Without them, the job is to run the client's cases. */
  expressions?: string[];
  /** Each `select` also has a parameter. */
  parameter?: boolean;
  /** Makes these calls instead, in each way that the driver has. */
  calls?: Call[];
  /** The code of the Worker that makes them. */
  worker?: string;
}

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));

async function output(
  file: string,
  args: string[],
  cwd?: string,
): Promise<string> {
  return (await promisify(execFile)(file, args, { cwd, timeout: 60_000 }))
    .stdout;
}

/** Does the job with `Bun.SQL` or `bun:sqlite`, or with another script and the packages of a folder. */
export async function runInBun<T>(
  job: Job,
  main = "bun_main.ts",
  folder?: string,
): Promise<T> {
  const args = ["--no-install", beside(main), JSON.stringify(job)];
  return JSON.parse(await output(bunPath(), args, folder));
}

/** Does the job with better-sqlite3, or with another script and the packages of a folder. */
export async function runInNode<T>(
  job: Job,
  main = "node_main.ts",
  folder: string = betterSqlite3Folder(),
): Promise<T> {
  const code = await bundle(main);
  const args = ["--input-type=module", "--eval", code, JSON.stringify(job)];
  return JSON.parse(await output("node", args, folder));
}

/** A script as one module of JavaScript, for Node 20 and workerd, which cannot read TypeScript. */
export function bundle(main: string): Promise<string> {
  return output(bunPath(), ["build", "--target=node", beside(main)]);
}
