import {
  type Column,
  type Context,
  type ForeignKey,
  freshName,
  listOf,
  qualified,
  type Relation,
} from "./context.ts";
import { condition } from "./expression.ts";

/** A table in a FROM clause. */
export interface Scan {
  alias: string;
  relation: Relation;
}

/** A key from some of these columns to an earlier table. A column's name tells its type. */
export function someForeignKey(
  columns: Column[],
  { random, relations }: Context,
): ForeignKey | undefined {
  const target = random.pick(relations);
  if (!target) return undefined;
  const [id, other] = target.keys;
  return hasAll(columns, other) && random.chance(0.4)
    ? { own: other, target, columns: other }
    : { own: [columns[0]], target, columns: id };
}

function hasAll(columns: Column[], wanted: Column[]): boolean {
  return wanted.every(({ sql }) => columns.some((own) => own.sql === sql));
}

export function foreignKeyClause({ own, target, columns }: ForeignKey): string {
  return `foreign key (${listOf(own)}) references ${target.name} (${
    listOf(columns)
  })`;
}

/** The target of one of the scans' foreign keys, and a condition that finds its row, or only nearly does. */
export function alongForeignKey(
  scans: Scan[],
  context: Context,
): Scan & { source: string; on: string } | undefined {
  const { random, grammar } = context;
  const from = random.pick(
    scans.flatMap((scan) =>
      (scan.relation.foreignKeys ?? []).map((key) => ({ ...key, scan }))
    ),
  );
  if (!from) return undefined;
  const relation = random.chance(0.9) ? from.target : random.pick(
    context.relations.filter(({ columns }) => hasAll(columns, from.columns)),
  );
  const owners = scans.filter((scan) =>
    hasAll(scan.relation.columns, from.own)
  );
  const alias = freshName(context, "s");
  const scope = { columns: qualified(alias, relation.columns), rows: [] };
  const tests = from.columns.map(({ sql }, i) => {
    const owner = random.chance(0.85) ? from.scan : random.pick(owners);
    return `${alias}.${sql} = ${owner.alias}.${from.own[i].sql}`;
  });
  if (random.chance(0.15)) tests.push(condition(scope, context));
  const { name } = relation;
  const source = random.pick([
    ...Array(8).fill(`${name} ${alias}`),
    `(select * from ${name}) ${alias}`,
    `(select * from ${name} limit 1) ${alias}`,
    `(select * from ${name} where id <> 1) ${alias}`,
    `(select * from ${name} except select * from ${name} where id = 1) ${alias}`,
    `(select a.* from ${name} a join ${name} b on b.id = a.int_1) ${alias}`,
    ...grammar.dialect === "postgres"
      ? [`${name} ${alias} tablesample system (0)`]
      : [],
  ]);
  return { alias, relation, source, on: tests.join(" and ") };
}

/** A scalar subquery that follows a foreign key. */
export function lookedUp(scans: Scan[], context: Context): Column | undefined {
  const { random } = context;
  const found = alongForeignKey(scans, context);
  if (!found) return undefined;
  const { alias, relation, source, on } = found;
  const { sql, type } = random.pick(relation.columns.slice(0, 3));
  const limit = random.pick(["", "", "", " limit 1", " limit 1 offset 1"]);
  return {
    sql: `(select ${alias}.${sql} from ${source} where ${on}${limit})`,
    type,
  };
}
