import { sql } from "../../../client/mod.ts";
import type { Subject } from "./case.ts";
import { ownTransactionCases } from "./own_transaction_cases.ts";
import { POSTGRES_CASES } from "./postgres_cases.ts";
import { POSTGRES_VALUE_CASES } from "./postgres_value_cases.ts";
import { QUERY_CASES } from "./query_cases.ts";
import { SQLITE_CASES } from "./sqlite_cases.ts";
import { TRANSACTION_CASES } from "./transaction_cases.ts";

/** Each case's name, with why it failed or else null. */
export type Outcomes = Record<string, string | null>;

/** Runs the cases of the subject's dialect. It needs no test runner, so it serves Deno, Node and Bun. */
export async function runCases(subject: Subject): Promise<Outcomes> {
  const client = subject.wrap();
  const own = client.dialect === "sqlite"
    ? SQLITE_CASES
    : { ...POSTGRES_CASES, ...POSTGRES_VALUE_CASES };
  const outcomes: Outcomes = {};
  const cases = {
    ...QUERY_CASES,
    ...TRANSACTION_CASES,
    ...ownTransactionCases(subject),
    ...own,
  };
  for (const [name, run] of Object.entries(cases)) {
    try {
      await client.run(sql`
        drop table if exists notes;
        create table notes (id integer primary key, body text)`);
      await run(client, subject);
      outcomes[name] = null;
    } catch (error) {
      outcomes[name] = (error as Error).stack ?? String(error);
    }
  }
  return outcomes;
}
