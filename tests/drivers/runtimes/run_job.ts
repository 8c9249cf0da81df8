import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { betterSqlite3Folder, bunPath } from "../installed_drivers.ts";

/** Work for a driver that Deno cannot load. */
export interface Job {
  /** A Postgres database. Without one, the job is for SQLite. */
  url?: string;
  /** Reads the types of these. Without them, the job is to run the client's cases. */
  expressions?: string[];
  /** Each `select` also has a parameter. */
  parameter?: boolean;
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

/** Does the job with `Bun.SQL` or `bun:sqlite`. */
export async function runInBun<T>(job: Job): Promise<T> {
  const args = ["--no-install", beside("bun_main.ts"), JSON.stringify(job)];
  return JSON.parse(await output(bunPath(), args));
}

/** Does the job with better-sqlite3. Node 20 cannot read TypeScript, so Bun bundles it. */
export async function runInNode<T>(job: Job): Promise<T> {
  const code = await output(bunPath(), [
    "build",
    "--target=node",
    beside("node_main.ts"),
  ]);
  const args = ["--input-type=module", "--eval", code, JSON.stringify(job)];
  return JSON.parse(await output("node", args, betterSqlite3Folder()));
}
