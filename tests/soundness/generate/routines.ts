import type { RealDatabase } from "../engines/real_database.ts";
import type { Grammar } from "../grammar/grammar.ts";
import {
  type Column,
  type Context,
  namedColumns,
  type Scope,
  someType,
} from "./context.ts";
import { expression } from "./expression.ts";
import { query, someTypes } from "./query.ts";

const FUNCTIONS = 8;
/** How many times a function's call is listed in the grammar, so that it is often chosen. */
const WEIGHT = 3;

/** The second is named as a column of every table is, which wins where both are in scope. */
const SIGNATURES = [
  "a int, text_1 text",
  "a int, text_1 text default 'a'",
  "a int, text_1 text default null",
];

const TRIGGER_STATEMENTS = [
  "new.text_1 := lower(new.text_1);",
  "if new.id % 2 = 0 then return new; end if;",
  "if new.id % 2 = 0 then return coalesce(new, old); end if;",
  "perform to_jsonb(new);",
  "if new.id % 2 = 0 then return null; end if;",
  "if new.id % 2 = 0 then return old; end if;",
  "if new.id % 2 = 0 then new := null; end if;",
];

/** A BEFORE trigger that may or may not always return its row. */
export function someTrigger(table: string, { random }: Context): string {
  const picked = random.sample(TRIGGER_STATEMENTS, random.between(0, 2));
  // In this order, none reads NEW after it has been made null.
  const body = TRIGGER_STATEMENTS.filter((it) => picked.includes(it));
  return `create function ${table}_touch() returns trigger language plpgsql as $$
      begin ${body.join(" ")} return new; end $$;
    create trigger touch before insert or update on ${table} for each row execute function ${table}_touch()`;
}

/** What a function returns. It has `columns` if it is called in FROM. */
interface Result {
  declared: string;
  body: string;
  type?: string;
  columns?: Column[];
}

/** Makes functions in SQL, and gives the context a grammar that calls them. */
export async function createFunctions(
  database: RealDatabase,
  context: Context,
): Promise<void> {
  const { random } = context;
  const volatile = ["random"];
  for (let n = 1; n <= FUNCTIONS; n++) {
    const name = `f${n}`;
    const result = someResult(argumentsOf(name, context), context);
    const isVolatile = random.chance(0.2) ||
      volatile.some((other) => result.body.includes(`${other}(`));
    const signature = random.pick(SIGNATURES);
    const created = await database.apply(
      `create function ${name}(${signature}) returns ${result.declared} language sql ${
        isVolatile ? "volatile" : "stable"
      }${random.maybe(0.35, () => " strict")} ${
        random.chance(0.6)
          ? `as $body$${result.body}$body$`
          : `begin atomic ${result.body}; end`
      }`,
    );
    if (!created) continue;
    if (isVolatile) volatile.push(name);
    const calls = [
      `${name}(#int::int, #text)`,
      `${name}(text_1 => #text, a => #int::int)`,
      ...signature.includes("default") ? [`${name}(#int::int)`] : [],
    ];
    (context.calls ??= []).push(...calls);
    for (
      const call of random.several(WEIGHT, WEIGHT, () => random.pick(calls))
    ) {
      context.grammar = withCall(call, result, context.grammar);
    }
  }
}

function argumentsOf(name: string, { random }: Context): Scope {
  return {
    columns: [
      { sql: random.pick(["a", "$1", `${name}.a`]), type: "int" },
      { sql: random.pick(["text_1", "$2", `${name}.text_1`]), type: "text" },
    ],
    rows: [],
  };
}

function someResult(scope: Scope, context: Context): Result {
  const { random, grammar } = context;
  const sqlOf = (type: string) => grammar.types[type].sql;
  const setof = random.maybe(0.7, () => "setof ");
  if (random.chance(0.25)) {
    const { name, columns } = random.pick(context.relations);
    const list = random.pick(["b.*", "b"]);
    const body = random.pick([
      `select ${list} from ${name} b where b.id = $1`,
      `select ${list} from ${name} b where b.int_1 = $1`,
      `select ${list} from (select) one left join ${name} b on b.id > $1`,
    ]);
    return { declared: `${setof}${name}`, body, columns };
  }
  if (random.chance(0.25)) {
    const types = ["int", ...someTypes(context)];
    const columns = namedColumns(types)
      .map(({ sql, type }) => ({ sql: `out_${sql}`, type }));
    const list = columns.map(({ sql, type }) => `${sql} ${sqlOf(type)}`);
    const body = query(types, scope, context);
    return { declared: `table (${list})`, body, columns };
  }
  const type = someType(context);
  const body = random.chance(0.5)
    ? `select ${expression(type, scope, random.between(0, 2), context)}`
    : query([type], scope, context);
  const declared = `${random.maybe(0.2, () => "setof ")}${sqlOf(type)}`;
  return { declared, body, type };
}

function withCall(call: string, result: Result, grammar: Grammar): Grammar {
  const { declared, type = "", columns } = result;
  if (columns) {
    const types = Object.fromEntries(columns.map((c) => [c.sql, c.type]));
    const tableFunctions = [
      ...grammar.tableFunctions,
      { template: `${call} @`, columns: types },
    ];
    return { ...grammar, tableFunctions };
  }
  const place = declared.startsWith("setof") ? "setReturning" : "scalars";
  const calls = [...grammar[place][type] ?? [], call];
  return { ...grammar, [place]: { ...grammar[place], [type]: calls } };
}
