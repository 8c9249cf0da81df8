import process from "node:process";
import { parseArgs } from "node:util";
import type { PostgresVersion } from "../testing/postgres_binaries.ts";
import { PostgresServer } from "../testing/postgres_server.ts";
import { postgresDatabase } from "./engines/postgres_database.ts";
import { sqliteDatabase } from "./engines/sqlite_database.ts";
import { postgresGrammar } from "./grammar/postgres.ts";
import { SQLITE } from "./grammar/sqlite.ts";
import { type Findings, search } from "./search.ts";

const USAGE =
  "Usage: deno task soundness [--dialect postgres|sqlite] [--queries N] [--seed N] [--server 14..18] [--embedded]";
/** The shortest counterexamples are the easiest to read. */
const SHOWN = 5;

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        dialect: { type: "string" },
        queries: { type: "string", default: "50000" },
        seed: { type: "string", default: String(Date.now() % 1e9) },
        server: { type: "string", default: "18" },
        embedded: { type: "boolean" },
      },
    });
    const forms = {
      dialect: /^(postgres|sqlite)$/,
      queries: /^[1-9]\d*$/,
      seed: /^\d+$/,
      server: /^1[4-8]$/,
    };
    for (const [name, form] of Object.entries(forms)) {
      const value = values[name as keyof typeof forms];
      if (value === undefined || form.test(value)) continue;
      throw new Error(`--${name} cannot be "${value}".`);
    }
    return values;
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

function report(engine: string, findings: Findings): void {
  const { counterexamples, generated, ran, withRows, bounded } = findings;
  const shortest = counterexamples
    .toSorted((a, b) => a.sql.length - b.sql.length).slice(0, SHOWN);
  for (const { seed, schema, sql, args, claim, fault } of shortest) {
    console.log(`-- Seed ${seed}\n${schema};\n${sql};`);
    console.log(
      `-- Given (${args.map(String)}), ${fault}. Inferred: ${claim}\n`,
    );
  }
  console.log(
    `${engine}: ${counterexamples.length} unsound. Of ${generated} statements ${ran} ran, ` +
      `${withRows} returned rows, and ${bounded} of those had a bounded row count. ` +
      `Of their ${findings.columns} columns ${findings.nonNull} were inferred non-null, ` +
      `and ${findings.heldNull} held a null.`,
  );
  if (counterexamples.length > 0) process.exitCode = 1;
}

const options = readOptions();
const extent = { seed: Number(options.seed), queries: Number(options.queries) };
console.log(`Seed ${extent.seed}`);
if (options.dialect !== "postgres") {
  const openDatabase = sqliteDatabase;
  report("SQLite", await search({ ...extent, grammar: SQLITE, openDatabase }));
}
if (options.dialect !== "sqlite") {
  const version = Number(options.server) as PostgresVersion;
  await using server = await PostgresServer.start(version);
  const findings = await search({
    ...extent,
    grammar: postgresGrammar(version),
    openDatabase: () => postgresDatabase(server, options),
  });
  report(`Postgres ${version}`, findings);
}
