// Run by Node, in the folder that has better-sqlite3: does the job that its argument names, and prints the result as JSON.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import { createBetterSqlite3Client } from "../../../client/mod.ts";
import { bySql } from "../cases/case.ts";
import { runCases } from "../cases/run_cases.ts";
import { makeCalls } from "../sqlite_calls.ts";
import type { Job } from "./run_job.ts";

const job: Job = JSON.parse(process.argv[1]);
const Database = createRequire(resolve("package.json"))("better-sqlite3");
const driver = new Database(":memory:");
const result = job.calls
  ? makeCalls(job.calls, [(sql, args) => driver.prepare(sql).all(...args)])
  : runCases({
    driver,
    wrap: (options) => createBetterSqlite3Client(driver, options),
    transactions: {
      "exec(begin)": bySql(
        createBetterSqlite3Client(driver),
        (sql) => driver.exec(sql),
      ),
    },
  });
console.log(JSON.stringify(await result));
