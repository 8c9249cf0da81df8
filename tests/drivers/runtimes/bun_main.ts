// Run by Bun: does the job that its argument names, and prints the result as JSON.
import { SQL } from "bun";
import { Database } from "bun:sqlite";
import process from "node:process";
import {
  createBunSqlClient,
  createBunSqliteClient,
} from "../../../client/mod.ts";
import { bySql } from "../cases/case.ts";
import { taggedTransactions } from "../cases/tagged_transactions.ts";
import { runCases } from "../cases/run_cases.ts";
import { readTypes } from "../read_types.ts";
import { makeCalls } from "../sqlite_calls.ts";
import type { Job } from "./run_job.ts";

const job: Job = JSON.parse(process.argv[2]);
console.log(JSON.stringify(await (job.url ? postgres(job.url) : sqlite())));

function sqlite(): Promise<unknown> {
  const driver = new Database(":memory:");
  return job.calls
    ? makeCalls(
      job.calls,
      [driver, new Database(":memory:", { strict: true })].map(
        (database) => (sql, args) => database.prepare(sql).all(...args),
      ),
    )
    : runCases({
      driver,
      wrap: (options) => createBunSqliteClient(driver, options),
      transactions: {
        "exec(begin)": bySql(
          createBunSqliteClient(driver),
          (sql) => driver.run(sql),
        ),
      },
    });
}

async function postgres(url: string): Promise<unknown> {
  await using driver = new SQL(url, { max: 2 });
  await using single = new SQL(url, { max: 1 });
  // With a parameter, Bun asks for some types in binary, and decodes them differently.
  const select = (sql: string) =>
    job.parameter
      ? driver.unsafe(`${sql} where 1 = $1`, [1])
      : driver.unsafe(sql);
  return await (job.expressions
    ? readTypes(job.expressions, select)
    : runCases({
      driver,
      pool: true,
      wrap: (options) => createBunSqlClient(driver, options),
      transactions: taggedTransactions(createBunSqlClient, driver, single),
    }));
}
