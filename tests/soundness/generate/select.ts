import type { Type } from "../grammar/grammar.ts";
import {
  type Column,
  type Context,
  joinScopes,
  listOf,
  namedColumns,
  type Scope,
} from "./context.ts";
import { condition, expression, fill, literal } from "./expression.ts";
import { lookedUp } from "./foreign_keys.ts";
import { type From, fromClause, keyCondition } from "./from_clause.ts";

/** A SELECT with columns of these types or, with none given, of whatever it has at hand. */
export function select(
  types: Type[] | undefined,
  outer: Scope,
  context: Context,
): string {
  const { random } = context;
  if (types && random.chance(0.05)) {
    return `select ${selectList(types, outer, context)}`;
  }
  const from = fromClause(outer, context);
  const input = focused(from, outer, context);
  const parent = random.chance(0.15) && lookedUp(from.scans, context);
  if (parent) input.columns.push(parent);
  if (context.grammar.dialect === "postgres" && random.chance(0.04)) {
    return distinctOn(types, from, input, context);
  }
  const where = random.maybe(0.55, () => {
    const test = random.chance(0.35)
      ? keyCondition(from, random.chance(0.7) ? outer : input, context)
      : condition(input, context);
    return ` where ${test}`;
  });
  const groups = random.chance(0.3) ? grouping(input, context) : undefined;
  const scope = { ...groups?.scope ?? input, windows: random.chance(0.15) };
  const list = types
    ? selectList(types, scope, context)
    : openList(scope, groups !== undefined, context);
  const distinct = random.maybe(
    types && !types.includes("any") ? 0.1 : 0,
    () => "distinct ",
  );
  return `select ${distinct}${list} from ${from.sql}${where}${
    groups?.sql ?? ""
  }`;
}

/** DISTINCT ON, most of whose keys are given a value. */
export function distinctOn(
  types: Type[] | undefined,
  from: From,
  scope: Scope,
  context: Context,
): string {
  const { random } = context;
  const keys = random.sample(from.columns, random.between(1, 2))
    .filter(({ type }) => type !== "any");
  const where = keys.filter(() => random.chance(0.7)).map(({ sql, type }) =>
    `${sql} = ${literal(type, context)}`
  );
  const list = types
    ? selectList(types, scope, context)
    : openList(scope, false, context);
  return `select distinct on (${listOf(keys)}) ${list} from ${from.sql} where ${
    where.join(" and ") || "true"
  }`;
}

/** A few columns, so that conditions and results often speak of the same ones, and an expression that recurs. */
export function focused(from: Scope, outer: Scope, context: Context): Scope {
  const { random } = context;
  const columns = [
    ...random.sample(from.columns, random.between(2, 5)),
    ...random.sample(outer.columns, random.between(0, 2)),
  ];
  const scope = { columns, rows: from.rows };
  const { type } = random.pick(columns);
  if (random.chance(0.3)) {
    // It may go unused, and a parameter that does has no type.
    const plain = { ...context, nesting: 0, parameters: undefined };
    columns.push({ sql: expression(type, scope, 1, plain), type });
  }
  return scope;
}

/** The columns in scope as they are, and some expressions over them. */
export function openList(
  scope: Scope,
  isGrouped: boolean,
  context: Context,
): string {
  const { random, grammar } = context;
  if (!isGrouped && scope.rows.length > 0 && random.chance(0.06)) {
    return random.pick(["*", `${random.pick(scope.rows)}.*`]);
  }
  const types = Object.keys(grammar.scalars).filter((type) => type !== "T");
  const made = random.several(1, 4, () => {
    const near = random.chance(0.5) && random.pick(scope.columns)?.type;
    return item(near || random.pick(types), scope, context);
  });
  return [...scope.columns.map(({ sql }) => sql), ...made]
    .map((sql, index) => `${sql} as c${index}`).join(", ");
}

function selectList(types: Type[], scope: Scope, context: Context): string {
  return namedColumns(types)
    .map(({ sql, type }) => `${item(type, scope, context)} as ${sql}`)
    .join(", ");
}

function item(type: Type, scope: Scope, context: Context): string {
  const { random, grammar } = context;
  const expanding = grammar.setReturning[type];
  return expanding && random.chance(0.04)
    ? fill(random.pick(expanding), type, scope, 0, context)
    : expression(type, scope, random.pick([0, 0, 1, 1, 2, 3]), context);
}

function grouping(
  input: Scope,
  context: Context,
): { sql: string; scope: Scope } {
  const { random, grammar } = context;
  const candidates = input.columns.filter(({ sql, type }) =>
    type !== "any" && /\bs\d+\.\w/.test(sql)
  );
  const keys = random.sample(candidates, random.pick([0, 1, 1, 2, 3]));
  const scope: Scope = { columns: [...keys], rows: [], grouped: input };
  let by = listOf(keys);
  if (grammar.dialect === "sqlite") {
    // Bare columns.
    if (random.chance(0.4)) scope.columns = joinScopes(input).columns;
  } else if (keys.length > 0 && random.chance(0.35)) {
    by = groupingSets(keys, context);
    const tested = listOf(random.sample(keys, random.between(1, 2)));
    scope.columns.push({ sql: `grouping(${tested})`, type: "int" });
  }
  // SQLite takes HAVING only in a query that is sure to be an aggregate one.
  const canHave = by !== "" || grammar.dialect === "postgres";
  const having = random.maybe(
    canHave ? 0.35 : 0,
    () => ` having ${condition(scope, context)}`,
  );
  return { sql: `${by && ` group by ${by}`}${having}`, scope };
}

function groupingSets(keys: Column[], { random }: Context): string {
  const all = listOf(keys);
  const subset = () => `(${listOf(random.sample(keys, random.between(0, 2)))})`;
  return random.pick([
    `rollup (${all})`,
    `cube (${all})`,
    `${keys[0].sql}, rollup (${all})`,
    `grouping sets ((${all}), ${subset()}, ${subset()})`,
  ]);
}
