import type { Type } from "../grammar/grammar.ts";
import {
  type Context,
  endToEnd,
  freshName,
  listOf,
  namedColumns,
  NO_SCOPE,
  qualified,
  type Relation,
  type Scope,
  someType,
} from "./context.ts";
import { condition, expression } from "./expression.ts";
import { input } from "./inputs.ts";
import { select } from "./select.ts";

const SET_OPERATORS = ["union", "union all", "intersect", "except"];
const LIMITS = ["1", "1", "2", "1 offset 1", "0", "5 offset 0"];
const LOCKS = ["update", "update", "share", "no key update skip locked"];

/** A query with columns of these types, or of any. A `single` one yields at most one row. */
export function query(
  types: Type[] | undefined,
  outer: Scope,
  context: Context,
  single = false,
): string {
  const { random } = context;
  let prefix = "";
  if (context.nesting > 0 && random.chance(0.15)) {
    const { sql, relation } = random.chance(0.4)
      ? recursiveCte(context)
      : cte(outer, context);
    prefix = `with recursive ${sql} `;
    context = withRelation(relation, context);
  }
  const isCompound = !types?.includes("any") && random.chance(0.12);
  const sql = isCompound
    ? compound(types ?? someTypes(context), outer, context)
    : select(types, outer, context);
  const limit = single ? "1" : someLimit(context);
  const lock = context.grammar.dialect === "postgres" && endToEnd(context, 0.04)
    ? ` for ${random.pick(LOCKS)}`
    : "";
  return `${prefix}${sql}${limit && ` limit ${limit}`}${lock}`;
}

function someLimit(context: Context): string {
  const { random } = context;
  if (!endToEnd(context, 0.08)) {
    return random.maybe(0.12, () => random.pick(LIMITS));
  }
  return input("int", context) +
    random.maybe(0.3, () => ` offset ${input("int", context)}`);
}

export function someTypes(context: Context): Type[] {
  return context.random.several(1, 3, () => someType(context));
}

/** A context in which the relation is chosen half the time. */
export function withRelation(relation: Relation, context: Context): Context {
  const relations = context.relations.flatMap((other) => [other, relation]);
  return { ...context, relations };
}

function compound(types: Type[], outer: Scope, context: Context): string {
  const { random } = context;
  const inner = { ...context, nesting: context.nesting - 1 };
  return random.several(2, 3, () => select(types, outer, inner))
    .reduce((left, right) => `${left} ${random.pick(SET_OPERATORS)} ${right}`);
}

interface Cte {
  sql: string;
  relation: Relation;
}

function cte(outer: Scope, context: Context): Cte {
  const name = freshName(context, "w");
  const types = someTypes(context);
  const columns = namedColumns(types);
  const body = query(types, outer, {
    ...context,
    nesting: context.nesting - 1,
  });
  const hint = context.random.maybe(0.2, () => "materialized ");
  return {
    sql: `${name} as ${hint}(${body})`,
    relation: { name, columns, keys: [columns.slice(0, 1)] },
  };
}

/** Each round makes its columns of the last one's, so a null may take several to reach them all. */
function recursiveCte(context: Context): Cte {
  const { random, grammar } = context;
  const name = freshName(context, "w");
  const types = [...someTypes(context), ...someTypes(context)];
  const columns = namedColumns(types);
  const inner = { ...context, nesting: 0 };
  const cast = (sql: string, type: Type) =>
    `cast(${sql} as ${grammar.types[type].sql})`;

  const table = random.pick(context.relations);
  const joined = random.maybe(
    0.4,
    () => ` ${random.pick(["join", "left join"])} ${table.name} j on depth < 1`,
  );
  const scope = {
    columns: [
      ...qualified(name, columns),
      ...joined ? qualified("j", table.columns) : [],
    ],
    rows: [],
  };
  const first = columns.map(({ sql, type }) => cast(sql, type));
  const next = types.map((type) =>
    cast(expression(type, scope, random.between(0, 1), inner), type)
  );
  const where = random.maybe(0.3, () => ` and ${condition(scope, inner)}`);
  return {
    sql: `${name} (depth, ${listOf(columns)}) as (select 0, ${first} from (${
      select(types, NO_SCOPE, inner)
    } limit 3) f ${
      random.pick(["union", "union all"])
    } select depth + 1, ${next} from ${name}${joined} where depth < 3${where})`,
    relation: { name, columns, keys: [] },
  };
}
