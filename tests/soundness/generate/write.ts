import {
  type Column,
  type Context,
  endToEnd,
  freshName,
  joinScopes,
  listOf,
  NO_SCOPE,
  type Relation,
  type Scope,
} from "./context.ts";
import {
  condition,
  constant,
  expression,
  fill,
  literal,
} from "./expression.ts";
import { lookedUp } from "./foreign_keys.ts";
import { type From, fromClause, keyCondition, scanOf } from "./from_clause.ts";
import { input, rowsInput } from "./inputs.ts";
import { query, withRelation } from "./query.ts";
import { focused, openList } from "./select.ts";

interface Write {
  sql: string;
  /** What RETURNING can read beside the target. */
  others: Scope;
}

/** A write with RETURNING or, in Postgres, a query that reads one. */
export function write(table: Relation, context: Context): string {
  const { random, grammar } = context;
  const kinds = [insert, insert, update, update, remove];
  if (grammar.dialect === "postgres") kinds.push(dequeue);
  if (grammar.version >= 17) kinds.push(merge);
  const { sql, others } = random.pick(kinds)(table, context);
  if (endToEnd(context, 0.15)) return sql;
  if (grammar.dialect === "sqlite") {
    const scope = focused({ ...scopeOf(table), rows: [] }, NO_SCOPE, context);
    return `${sql} returning ${openList(scope, false, context)}`;
  }

  const versions = grammar.version >= 18 && random.chance(0.5)
    ? [scopeOf(table, "old"), scopeOf(table, "new")]
    : [];
  const all = joinScopes(scopeOf(table), others, ...versions);
  if (random.chance(0.75)) {
    const scope = focused(all, NO_SCOPE, context);
    const parent = random.chance(0.2) &&
      lookedUp(scopeOf(table).scans, context);
    if (parent) scope.columns.push(parent);
    return `${sql} returning ${openList(scope, false, context)}`;
  }
  const name = freshName(context, "w");
  const reader = withRelation({ ...table, name }, context);
  const source = versions.length > 0 ? random.pick(["old", "new"]) : table.name;
  return `with ${name} as (${sql} returning ${source}.*) select * from (${
    query(undefined, NO_SCOPE, reader)
  }) q`;
}

function scopeOf(relation: Relation, alias = relation.name): From {
  return scanOf(relation.name, { alias, relation });
}

/** Takes a row as a queue's worker does. In some of these forms Postgres may take them all. */
function dequeue({ name }: Relation, { random }: Context): Write {
  const next = `select id from ${name} ${
    random.pick(["", "order by id ", "order by random() "])
  }limit 1${random.pick(["", " for update", " for update skip locked"])}`;
  const [write, from] = random.pick([
    [`delete from ${name}`, "using"],
    [`update ${name} set id = ${name}.id`, "from"],
  ]);
  const sql = random.pick([
    `${write} where id in (${next})`,
    `${write} where id = (${next})`,
    `${write} where id = any (array(${next}))`,
    `${write} ${from} (${next}) q where q.id = ${name}.id`,
    `with q as (${next}) ${write} where id in (select id from q)`,
    `with q as (${next}) ${write} ${from} q where q.id = ${name}.id`,
  ]);
  return { sql, others: NO_SCOPE };
}

/** A value to store. It keeps to what inference assumes of stored data. */
function stored({ sql, type }: Column, scope: Scope, context: Context): string {
  const { random, grammar } = context;
  if (endToEnd(context, 0.35)) return input(type, context);
  if (sql === "id") return String(random.between(2, 12));
  const { sql: name, stored } = grammar.types[type];
  if (type === "ints" || random.chance(stored ? 0.1 : 0.5)) {
    return literal(type, context);
  }
  if (random.chance(0.3)) return constant(type, context);
  const value = expression(type, scope, random.between(0, 1), context);
  return stored?.replace("@", () => value) ?? `cast(${value} as ${name})`;
}

function writable({ columns }: Relation): Column[] {
  return columns.filter(({ sql }) => sql !== "made");
}

/** Some columns, and values for them. */
function newRows(
  table: Relation,
  scope: Scope,
  context: Context,
): { columns: Column[]; row: () => string } {
  const columns = writable(table).filter((_, index) =>
    index === 0 || context.random.chance(0.9)
  );
  const row = () => columns.map((one) => stored(one, scope, context));
  return { columns, row: () => row().join(", ") };
}

function assignments(table: Relation, scope: Scope, context: Context): string {
  const { random } = context;
  return random.sample(writable(table).slice(1), random.between(1, 2))
    .map((column) => `${column.sql} = ${stored(column, scope, context)}`)
    .join(", ");
}

function where(table: Relation, scope: Scope, context: Context): string {
  const { random } = context;
  return random.maybe(
    0.7,
    () =>
      ` where ${
        random.chance(0.4)
          ? keyCondition(scopeOf(table), scope, context)
          : condition(focused(scope, NO_SCOPE, context), context)
      }`,
  );
}

function orConflict({ random, grammar }: Context): string {
  return random.maybe(
    grammar.dialect === "sqlite" ? 0.3 : 0,
    () => random.pick([" or ignore", " or replace"]),
  );
}

function insert(table: Relation, context: Context): Write {
  const { random } = context;
  const from = random.chance(0.2) ? fromClause(NO_SCOPE, context) : undefined;
  const { columns, row } = newRows(table, from ?? NO_SCOPE, context);
  const names = `(${listOf(columns)})`;
  const rows = from
    ? `${names} select ${row()} from ${from.sql} where true limit ${
      random.between(1, 2)
    }`
    : endToEnd(context, 0.3)
    ? rowsInput(columns, context)
    : endToEnd(context, 0.15)
    ? `${names} values (${expandingRow(columns, context)})`
    : `${names} values ${
      random.several(1, random.between(1, 2), () => `(${row()})`)
    }`;
  const conflict = random.maybe(0.5, () => {
    if (random.chance(0.3)) return " on conflict do nothing";
    const scope = joinScopes(scopeOf(table), scopeOf(table, "excluded"));
    const key = endToEnd(context, 0.4)
      ? listOf(random.pick(table.keys) ?? [])
      : "id";
    return ` on conflict (${key}) do update set ${
      assignments(table, scope, context)
    }${random.maybe(0.3, () => ` where ${condition(scope, context)}`)}`;
  });
  return {
    sql: `insert${orConflict(context)} into ${table.name} ${rows}${conflict}`,
    others: NO_SCOPE,
  };
}

/** One row of VALUES, which set-returning calls make into any number. */
function expandingRow(columns: Column[], context: Context): string {
  const { random, grammar } = context;
  return columns.map((column) => {
    const calls = grammar.setReturning[column.type];
    if (column.sql === "id" && calls) return "generate_series(20, 21)";
    return calls && random.chance(0.5)
      ? fill(random.pick(calls), column.type, NO_SCOPE, 0, context)
      : stored(column, NO_SCOPE, context);
  }).join(", ");
}

function update(table: Relation, context: Context): Write {
  const from = context.random.chance(0.3) && otherSources(context);
  const scope = joinScopes(scopeOf(table), from || NO_SCOPE);
  return {
    sql: `update${orConflict(context)} ${table.name} set ${
      assignments(table, scope, context)
    }${from ? ` from ${from.sql}` : ""}${where(table, scope, context)}`,
    others: from || NO_SCOPE,
  };
}

function remove(table: Relation, context: Context): Write {
  const from = context.grammar.dialect === "postgres" &&
    context.random.chance(0.3) && otherSources(context);
  const scope = joinScopes(scopeOf(table), from || NO_SCOPE);
  return {
    sql: `delete from ${table.name}${from ? ` using ${from.sql}` : ""}${
      where(table, scope, context)
    }`,
    others: from || NO_SCOPE,
  };
}

/** The target makes a bare name ambiguous. */
function otherSources(context: Context): From {
  const from = fromClause(NO_SCOPE, context);
  const columns = from.columns.filter(({ sql }) => sql.includes("."));
  return { ...from, columns };
}

function merge(table: Relation, context: Context): Write {
  const { random } = context;
  const other = random.pick(context.relations);
  const [target, source] = [scopeOf(table), scopeOf(other, "m")];
  const both = joinScopes(target, source);
  const when = (match: string, scope: Scope, action: string) =>
    ` when ${match}${
      random.maybe(0.3, () => ` and ${condition(scope, context)}`)
    } then ${action}`;
  const change = (scope: Scope) =>
    random.chance(0.3)
      ? "delete"
      : `update set ${assignments(table, scope, context)}`;
  const clauses = random.sample([
    () => when("matched", both, change(both)),
    () => when("not matched by source", target, change(target)),
    () => {
      const { columns, row } = newRows(table, source, context);
      const action = `insert (${listOf(columns)}) values (${row()})`;
      return when("not matched", source, action);
    },
  ], random.between(1, 3));
  return {
    sql: `merge into ${table.name} using (select * from ${other.name} limit ${
      random.between(1, 2)
    }) m on ${keyCondition(target, source, context)}${
      clauses.map((clause) => clause()).join("")
    }`,
    others: source,
  };
}
