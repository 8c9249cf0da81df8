// Run by Node, in the folder that has @libsql/client: makes the job's calls, and prints the result as JSON.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import { makeCalls } from "../sqlite_calls.ts";
import type { Job } from "./run_job.ts";

const job: Job = JSON.parse(process.argv[1]);
const client = createRequire(resolve("package.json"))("@libsql/client")
  .createClient({ url: ":memory:" });
const runs = await makeCalls(job.calls!, [
  // It takes its values as one array or one object.
  async (sql, args) => {
    const isWhole = args.length === 1 && typeof args[0] === "object";
    return (await client.execute({ sql, args: isWhole ? args[0] : args })).rows;
  },
]);
console.log(JSON.stringify(runs));
