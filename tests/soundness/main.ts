import process from "node:process";
import { parseArgs } from "node:util";
import type { PostgresVersion } from "../support/postgres_binaries.ts";
import { PostgresServer } from "../support/postgres_server.ts";
import {
  type DriverName,
  DRIVERS,
  driversOf,
  whyMissing,
} from "./end_to_end/drivers.ts";
import { report as endToEndReport } from "./end_to_end/report.ts";
import { searchEndToEnd } from "./end_to_end/search.ts";
import type { RealDatabase } from "./engines/real_database.ts";
import type { ApplicationGrammar, Grammar } from "./grammar/grammar.ts";
import { postgresApplicationGrammar } from "./grammar/postgres_inputs.ts";
import { SQLITE_APPLICATION } from "./grammar/sqlite_inputs.ts";
import { postgresDatabase } from "./engines/postgres_database.ts";
import { sqliteDatabase } from "./engines/sqlite_database.ts";
import { postgresGrammar } from "./grammar/postgres.ts";
import { SQLITE } from "./grammar/sqlite.ts";
import { type Findings, search } from "./search.ts";

const USAGE =
  "Usage: deno task soundness [--dialect postgres|sqlite] [--queries N] [--seed N] [--server 14..18] [--embedded]\n" +
  "                           [--end-to-end [--driver NAME] [--statement N] [--verbose]]";
/** The shortest counterexamples are the easiest to read. */
const SHOWN = 5;

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        dialect: { type: "string" },
        queries: { type: "string" },
        seed: { type: "string", default: String(Date.now() % 1e9) },
        server: { type: "string", default: "18" },
        embedded: { type: "boolean" },
        "end-to-end": { type: "boolean" },
        driver: { type: "string" },
        statement: { type: "string" },
        verbose: { type: "boolean" },
      },
    });
    const forms = {
      dialect: /^(postgres|sqlite)$/,
      queries: /^[1-9]\d*$/,
      seed: /^\d+$/,
      server: /^1[4-8]$/,
      driver: new RegExp(`^(${Object.keys(DRIVERS).join("|")})$`),
      statement: /^\d+$/,
    };
    for (const [name, form] of Object.entries(forms)) {
      const value = values[name as keyof typeof forms];
      if (value === undefined || form.test(value)) continue;
      throw new Error(`--${name} cannot be "${value}".`);
    }
    for (const name of ["driver", "statement", "verbose"] as const) {
      if (values[name] === undefined || values["end-to-end"]) continue;
      throw new Error(`--${name} needs --end-to-end.`);
    }
    const driver = values.driver as DriverName | undefined;
    const dialect = driver ? DRIVERS[driver].dialect : values.dialect;
    if (values.dialect && values.dialect !== dialect) {
      throw new Error(`${driver} is not a driver for ${values.dialect}.`);
    }
    return { ...values, driver, dialect };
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

async function searchEngine(
  engine: string,
  grammars: [Grammar, ApplicationGrammar],
  openDatabase: () => RealDatabase | Promise<RealDatabase>,
): Promise<void> {
  const { driver, statement, embedded, server, verbose } = options;
  const seed = Number(options.seed);
  if (!options["end-to-end"]) {
    const queries = Number(options.queries ?? 50_000);
    const [grammar] = grammars;
    return report(
      engine,
      await search({ grammar, openDatabase, seed, queries }),
    );
  }
  const [, grammar] = grammars;
  const drivers: DriverName[] = [];
  for (const name of driver ? [driver] : driversOf(grammar.dialect)) {
    const why = await whyMissing(name);
    if (why) console.error(`Skipped ${name}: ${why}`);
    else drivers.push(name);
  }
  if (drivers.length === 0) process.exit(2);
  const findings = await searchEndToEnd({
    grammar,
    openDatabase,
    seed,
    embedded,
    queries: Number(options.queries ?? 20_000),
    drivers,
    statement: statement === undefined ? undefined : Number(statement),
    onProgress: ({ statements, faults }) =>
      console.error(
        `${engine}: ${statements} statements, ${faults.length} faults`,
      ),
  });
  const flags = [
    ...server === "18" ? [] : [`--server ${server}`],
    ...embedded ? ["--embedded"] : [],
  ];
  const withSchema = statement !== undefined;
  console.log(endToEndReport(engine, findings, { flags, verbose, withSchema }));
  if (findings.faults.length > 0) process.exitCode = 1;
}

const options = readOptions();
console.log(`Seed ${options.seed}`);
if (options.dialect !== "postgres") {
  await searchEngine("SQLite", [SQLITE, SQLITE_APPLICATION], sqliteDatabase);
}
if (options.dialect !== "sqlite") {
  const version = Number(options.server) as PostgresVersion;
  await using server = await PostgresServer.start(version);
  await searchEngine(
    `Postgres ${version}`,
    [postgresGrammar(version), postgresApplicationGrammar(version)],
    () => postgresDatabase(server, options),
  );
}
