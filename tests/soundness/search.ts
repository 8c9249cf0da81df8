import type {
  Description,
  Engine,
  QueryDescription,
  ValueType,
} from "../../core/describe/mod.ts";
import { summarise } from "../support/inference_cases.ts";
import type { Argument, RealDatabase } from "./engines/real_database.ts";
import { type Row, violation } from "./fit/violation.ts";
import { NO_SCOPE, seededContext } from "./generate/context.ts";
import { oneRuleQuery } from "./generate/one_rule.ts";
import { query } from "./generate/query.ts";
import type { Random } from "./generate/random.ts";
import { buildSchema } from "./generate/schema.ts";
import { write } from "./generate/write.ts";
import type { Grammar } from "./grammar/grammar.ts";

const QUERIES_PER_SCHEMA = 200;
const OMISSION = /violates not-null constraint$/;

export interface Search {
  grammar: Grammar;
  openDatabase(): RealDatabase | Promise<RealDatabase>;
  /** Of the first schema. Each later one takes the next number. */
  seed: number;
  /** How many statements must run without an error. */
  queries: number;
}

/** A statement whose rows contradict its description. */
export interface Counterexample {
  /** A search from this seed meets it on its first schema. */
  seed: number;
  schema: string;
  sql: string;
  args: Argument[];
  claim: string;
  fault: string;
}

export interface Findings {
  counterexamples: Counterexample[];
  generated: number;
  ran: number;
  /** Of those that ran: the ones that returned rows, and of these, the ones with a bounded row count. */
  withRows: number;
  bounded: number;
  /** The columns of those that returned rows: all, those inferred non-null, and those that held a null. */
  columns: number;
  nonNull: number;
  heldNull: number;
}

/** Generates schemas, rows and statements, and holds what each statement returns against what is inferred. */
export async function search(options: Search): Promise<Findings> {
  const findings: Findings = {
    counterexamples: [],
    generated: 0,
    ran: 0,
    withRows: 0,
    bounded: 0,
    columns: 0,
    nonNull: 0,
    heldNull: 0,
  };
  for (let seed = options.seed; findings.ran < options.queries; seed++) {
    const before = findings.ran;
    await searchSchema(seed, options, findings);
    if (findings.ran === before) throw new Error(`Seed ${seed} ran nothing.`);
  }
  return findings;
}

async function searchSchema(
  seed: number,
  { grammar, openDatabase }: Search,
  findings: Findings,
): Promise<void> {
  const { dialect } = grammar;
  const context = seededContext(seed, grammar);
  const { random } = context;
  await using database = await openDatabase();
  const tables = await buildSchema(database, context);
  const statements = Array.from({ length: QUERIES_PER_SCHEMA }, () => {
    const nesting = random.pick([0, 1, 1, 2]);
    const own = { ...context, parameters: [], names: { count: 0 }, nesting };
    if (random.chance(0.3)) return oneRuleQuery(random.pick(tables), own);
    return random.chance(0.3)
      ? write(random.pick(tables), own)
      : query(undefined, NO_SCOPE, own);
  });
  const engine = await database.openEngine();
  const descriptions = await describeAll(engine, statements)
    .finally(engine.close);

  for (const [index, sql] of statements.entries()) {
    const description = descriptions[index];
    const isValid = description.kind === "query";
    const args = isValid
      ? description.parameters.map(({ type }) => argumentFor(type, random))
      : [];
    const rows = await database.rows(sql, args);
    findings.generated++;
    if (rows instanceof Error) continue;
    findings.ran++;
    // An insert that omits a required column is rightly refused, though it runs if no row reaches it.
    if (
      !isValid &&
      (rows.length === 0 || OMISSION.test(description.message))
    ) continue;
    if (isValid && rows.length > 0) count(description, rows, findings);
    const fault = isValid
      ? description.fallbacks?.join(" ") ??
        violation(description, rows, dialect)
      : "it was refused, but returns rows";
    if (fault === undefined) continue;
    const claim = summarise(description, sql, dialect);
    const schema = database.applied.join(";\n");
    findings.counterexamples.push({ seed, schema, sql, args, claim, fault });
  }
}

/** If inference throws, the error names the statement. */
async function describeAll(
  engine: Engine,
  statements: string[],
): Promise<Description[]> {
  const requests = statements.map((sql) => ({ sql, parameters: [] }));
  try {
    return await engine.describe(requests);
  } catch (error) {
    for (const request of requests) {
      await engine.describe([request]).catch((cause) => {
        throw new Error(`Could not describe: ${request.sql}`, { cause });
      });
    }
    throw error;
  }
}

/** A value of a parameter's type, or null if that is allowed. */
function argumentFor({ shape, nullable }: ValueType, random: Random): Argument {
  if (nullable && random.chance(0.5)) return null;
  while (shape.kind === "union") shape = random.pick(shape.members);
  if (shape.kind === "literal") {
    return typeof shape.value === "string" ? shape.value : Number(shape.value);
  }
  const name = shape.kind === "scalar" ? shape.name : "text";
  if (name === "blob") return new Uint8Array(1);
  if (name === "real") return 1.5;
  return /^int|numeric/.test(name)
    ? BigInt(random.between(0, 3))
    : random.pick(["a", "b", ""]);
}

function count(
  { columns, rowCount }: QueryDescription,
  rows: Row[],
  findings: Findings,
): void {
  findings.withRows++;
  if (rowCount !== "many") findings.bounded++;
  columns.forEach(({ type }, index) => {
    findings.columns++;
    if (!type.nullable) findings.nonNull++;
    if (rows.some((row) => row[index] === null)) findings.heldNull++;
  });
}
