import {
  type Column,
  type Context,
  endToEnd,
  freshName,
  joinScopes,
  listOf,
  namedColumns,
  NO_SCOPE,
  qualified,
  type Scope,
  someType,
} from "./context.ts";
import { condition, constant, fill } from "./expression.ts";
import { alongForeignKey, type Scan } from "./foreign_keys.ts";
import { query } from "./query.ts";
import { indexCondition } from "./unique_indexes.ts";

export interface From extends Scope {
  sql: string;
  /** What `*` stands for, by the names that USING can take. */
  names: Column[];
  keys: Column[][];
  scans: Scan[];
}

const JOINS = ["join", "left join", "left join", "right join", "full join"];

/** One to three sources, joined. `outer` is what a correlated subquery can read. */
export function fromClause(outer: Scope, context: Context): From {
  let from = source(outer, NO_SCOPE, context);
  const joins = context.random.pick([0, 0, 1, 1, 1, 2]);
  for (let n = 0; n < joins; n++) from = join(from, outer, context);
  return from;
}

/** Equalities on a whole key or index, or on a part of one. */
export function keyCondition(
  from: From,
  others: Scope,
  context: Context,
): string {
  const { random } = context;
  const { alias, relation } = random.pick(from.scans) ?? {};
  const index = random.pick(relation?.indexes ?? []);
  if (index && random.chance(0.6)) {
    return indexCondition(index, alias, others, context);
  }
  const key = random.pick(from.keys) ?? from.columns.slice(0, 1);
  if (key[0]?.type !== "any" && key.length === 1 && random.chance(0.2)) {
    const inner = { ...context, nesting: 0 };
    const rows = query([key[0].type], others, inner, random.chance(0.6));
    return `${key[0].sql} in (${rows})`;
  }
  const equalities = key.filter(({ type }) =>
    type !== "any" && random.chance(0.9)
  ).map(({ sql, type }) =>
    `${sql} ${random.chance(0.9) ? "=" : "is not distinct from"} ${
      fill("#T", type, others, 0, context)
    }`
  );
  return equalities.join(" and ") || "true";
}

function join(left: From, outer: Scope, context: Context): From {
  const { random } = context;
  const kind = random.pick(JOINS);
  const parent = random.chance(0.3) && alongForeignKey(left.scans, context);
  const lateral = /right|full/.test(kind) ? NO_SCOPE : left;
  const right = parent
    ? scanOf(parent.source, parent)
    : random.chance(0.12)
    ? bracketed(join(source(outer, NO_SCOPE, context), outer, context))
    : source(outer, lateral, context);
  const both = {
    ...joinScopes(left, right),
    names: [...left.names, ...right.names],
    keys: [...left.keys, ...right.keys],
    scans: [...left.scans, ...right.scans],
  };
  // A name that USING merged earlier may now be ambiguous.
  both.columns = both.columns.filter(({ sql }) => sql.includes("."));
  if (parent) {
    const type = random.chance(0.7) ? "left join" : kind;
    return { ...both, sql: `${left.sql} ${type} ${right.sql} on ${parent.on}` };
  }

  const count = ({ names }: From, name: string) =>
    names.filter(({ sql }) => sql === name).length;
  const common = left.names.filter(({ sql }) => count(right, sql) > 0);
  const usable = common.filter(({ sql, type }) =>
    type !== "any" && count(left, sql) + count(right, sql) === 2
  );
  if (usable.length > 0 && random.chance(0.25)) {
    const natural = usable.length === common.length && random.chance(0.25);
    const using = natural ? usable : random.sample(usable, 1);
    return {
      ...both,
      sql: natural
        ? `${left.sql} natural ${kind} ${right.sql}`
        : `${left.sql} ${kind} ${right.sql} using (${listOf(using)})`,
      columns: [...both.columns, ...using, ...using],
      names: [
        ...left.names,
        ...right.names.filter(({ sql }) => !using.some((u) => u.sql === sql)),
      ],
    };
  }
  if (random.chance(0.08)) {
    return { ...both, sql: `${left.sql} cross join ${right.sql}` };
  }
  const on = joinCondition(kind, left, right, joinScopes(both, outer), context);
  return { ...both, sql: `${left.sql} ${kind} ${right.sql} on ${on}` };
}

function joinCondition(
  kind: string,
  left: From,
  right: From,
  scope: Scope,
  context: Context,
): string {
  const { random, grammar } = context;
  const isQualified = ({ sql, type }: Column) =>
    sql.includes(".") && type !== "any";
  const pairs = left.columns.filter(isQualified).flatMap((one) =>
    right.columns.filter((other) =>
      isQualified(other) && other.type === one.type
    ).map((other) => `${one.sql} = ${other.sql}`)
  );
  if (pairs.length === 0 || random.chance(0.15)) return "true";
  // Postgres can run a full join only on an equality.
  if (
    kind !== "full join" || grammar.dialect === "sqlite" ||
    endToEnd(context, 0.4)
  ) {
    if (random.chance(0.25)) return condition(scope, context);
    if (random.chance(0.25)) return keyCondition(right, scope, context);
  }
  return random.pick(pairs) +
    random.maybe(0.2, () => ` and ${condition(scope, context)}`);
}

/** A relation, read under an alias by this SQL. */
export function scanOf(sql: string, { alias, relation }: Scan): From {
  return {
    sql,
    names: relation.columns,
    columns: qualified(alias, relation.columns),
    rows: [alias],
    keys: relation.keys.map((key) => qualified(alias, key)),
    scans: [{ alias, relation }],
  };
}

function bracketed(from: From): From {
  return { ...from, sql: `(${from.sql})` };
}

/** A table, a subquery, VALUES or a function. It may read `left` where the dialect lets it. */
function source(outer: Scope, left: Scope, context: Context): From {
  const { random, grammar, nesting } = context;
  const isPostgres = grammar.dialect === "postgres";
  const alias = freshName(context, "s");
  const inner = { ...context, nesting: nesting - 1 };
  const named = (sql: string, names: Column[], keys: Column[][]): From =>
    scanOf(sql, { alias, relation: { name: alias, columns: names, keys } });

  if (random.chance(0.1)) {
    const { template, columns } = random.pick(grammar.tableFunctions);
    const scope = joinScopes(outer, left);
    return named(
      fill(template.replace("@", alias), "int", scope, 0, inner),
      Object.entries(columns).map(([sql, type]) => ({ sql, type })),
      [],
    );
  }
  if (nesting <= 0 || random.chance(0.7)) {
    const relation = random.pick(context.relations);
    const only = isPostgres && random.chance(0.05) ? "only " : "";
    return scanOf(`${only}${relation.name} ${alias}`, { alias, relation });
  }
  if (random.chance(0.2)) {
    const types = random.several(1, 3, () => someType(context));
    const rows = random.several(
      1,
      3,
      () => `(${types.map((type) => constant(type, context)).join(", ")})`,
    );
    const columns = types.map((type, i) => ({ sql: `column${i + 1}`, type }));
    return named(`(values ${rows.join(", ")}) ${alias}`, columns, []);
  }
  const types = random.several(
    1,
    3,
    () => isPostgres && random.chance(0.1) ? "any" : someType(context),
  );
  const lateral = isPostgres && left.rows.length > 0 && random.chance(0.5);
  const sql = query(types, lateral ? joinScopes(outer, left) : outer, inner);
  const columns = namedColumns(types);
  return named(`${lateral ? "lateral " : ""}(${sql}) ${alias}`, columns, [
    columns.slice(0, 1),
    columns,
  ]);
}
