import { availableParallelism } from "node:os";
import type { RealDatabase } from "../engines/real_database.ts";
import type { ApplicationGrammar } from "../grammar/grammar.ts";
import { Application } from "./application.ts";
import { type DriverName, DRIVERS } from "./drivers.ts";
import { Findings } from "./findings.ts";
import { runJob } from "./run_job.ts";
import { generateStatements } from "./statements.ts";

export interface EndToEndSearch {
  grammar: ApplicationGrammar;
  openDatabase(): RealDatabase | Promise<RealDatabase>;
  /** They take turns, a schema each. */
  drivers: DriverName[];
  /** Of the first schema. Each later one takes the next number. */
  seed: number;
  /** How many statements to generate. */
  queries: number;
  /** Tries only this statement of the first schema. */
  statement?: number;
  /** Describes with the embedded Postgres, and not on the server. */
  embedded?: boolean;
  onProgress?(findings: Findings): void;
}

/** Each schema costs some seconds of starting processes. */
const MOST_PER_SCHEMA = 500;
const AT_ONCE = Math.min(availableParallelism(), 4);

/** Checks and generates statements as a user would, runs them on real drivers, and judges what happens. */
export async function searchEndToEnd(
  search: EndToEndSearch,
): Promise<Findings> {
  const { drivers, statement } = search;
  const findings = new Findings();
  const total = statement === undefined ? search.queries : 1;
  const share = Math.min(MOST_PER_SCHEMA, Math.ceil(total / drivers.length));
  let next = 0;
  async function work(): Promise<void> {
    while (next * share < total) {
      const turn = next++;
      const count = Math.min(share, total - turn * share);
      const driver = drivers[turn % drivers.length];
      try {
        await searchSchema(search.seed + turn, driver, count, search, findings);
      } catch (error) {
        next = Infinity;
        throw error;
      }
      search.onProgress?.(findings);
    }
  }
  // None may be left running when a failure stops the server.
  for (
    const ended of await Promise.allSettled(
      Array.from({ length: AT_ONCE }, work),
    )
  ) {
    if (ended.status === "rejected") throw ended.reason;
  }
  return findings;
}

async function searchSchema(
  seed: number,
  driver: DriverName,
  count: number,
  { grammar, openDatabase, statement: first = 0, embedded }: EndToEndSearch,
  findings: Findings,
): Promise<void> {
  await using database = await openDatabase();
  const statements =
    (await generateStatements(seed, first + count, grammar, database))
      .slice(first);
  const schema = database.applied.join(";\n");
  const url = driver === "pglite" ? undefined : database.url;
  using application = new Application({
    seed,
    grammar,
    driver: DRIVERS[driver],
    schema,
    url: embedded ? undefined : url,
  });
  const trials = (await Promise.all([
    application.checkInline(statements),
    application.generate(statements),
  ])).flat();
  const job = { seed, driver, database: url ?? database.applied, trials };
  findings.add(job, schema, await runJob(application, job));
}
