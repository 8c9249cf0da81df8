import type { RealDatabase } from "../engines/real_database.ts";
import {
  type Context,
  NO_SCOPE,
  qualified,
  type Relation,
  seededContext,
  someType,
} from "../generate/context.ts";
import { expression, fill } from "../generate/expression.ts";
import { type Input, type Inputs, MARK } from "../generate/inputs.ts";
import { query } from "../generate/query.ts";
import { buildSchema } from "../generate/schema.ts";
import { write } from "../generate/write.ts";
import type { ApplicationGrammar } from "../grammar/grammar.ts";

export interface Statement {
  /** Its place among those of its seed. */
  index: number;
  /** With marks for its inputs. */
  sql: string;
  /** By the numbers in the marks. */
  inputs: Map<number, Input>;
}

/** Makes a seed's schema in the database, and gives the first statements of that seed. */
export async function generateStatements(
  seed: number,
  count: number,
  grammar: ApplicationGrammar,
  database: RealDatabase,
): Promise<Statement[]> {
  const context = seededContext(seed, grammar);
  const { random } = context;
  const tables = await buildSchema(database, context);
  return Array.from({ length: count }, (_, index) => {
    for (;;) {
      const inputs: Inputs = {
        all: [],
        density: random.pick([0.05, 0.15, 0.4]),
        openness: random.pick([0, 0.3, 1]),
      };
      const nesting = random.pick([0, 0, 0, 1]);
      const own = { ...context, inputs, names: { count: 0 }, nesting };
      const isCommand = random.chance(0.02);
      const sql = isCommand ? command(grammar, own) : statement(tables, own);
      const used = Array.from(sql.matchAll(MARK), (mark) => Number(mark[2]));
      if (used.length === 0 && !isCommand && random.chance(0.9)) continue;
      return {
        index,
        sql,
        inputs: new Map(used.map((at) => [at, inputs.all[at]])),
      };
    }
  });
}

function command({ commands }: ApplicationGrammar, context: Context): string {
  const { random, relations } = context;
  const name = random.chance(0.2) ? "missing" : random.pick(relations).name;
  const template = random.pick(commands).replace("@", name);
  return fill(template, "int", NO_SCOPE, 1, context);
}

function statement(tables: Relation[], context: Context): string {
  const { random, relations } = context;
  if (random.chance(0.25)) {
    // A view may refuse a write only once the statement is planned.
    return write(
      random.pick(random.chance(0.05) ? relations : tables),
      context,
    );
  }
  return random.chance(0.45)
    ? shortQuery(random.pick(tables), context)
    : query(undefined, NO_SCOPE, context);
}

/** One expression, so that nothing else in the statement gets it refused, and a fault is easy to read. */
function shortQuery({ name, columns }: Relation, context: Context): string {
  const { random, grammar } = context;
  const scope = { columns: qualified(name, columns), rows: [name] };
  const { sql, type } = random.pick(scope.columns);
  if (random.chance(0.25)) {
    const test = expression("bool", scope, 1, context);
    const key = random.chance(0.15) &&
      fill("case when #input:bool then #U end", type, scope, 0, context);
    return `select * from ${name} where ${test}${
      key ? ` order by ${key}` : ""
    }`;
  }
  const wanted = random.chance(0.5)
    ? someType(context)
    : random.pick(Object.keys(grammar.scalars).filter((it) => it !== "T"));
  const item = expression(wanted, scope, random.between(0, 2), context);
  return random.chance(0.1)
    ? `select ${item} from ${name}`
    : `select ${item} as x, ${sql} from ${name}`;
}
