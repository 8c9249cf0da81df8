import type { RealDatabase } from "../engines/real_database.ts";
import {
  type Column,
  type Context,
  listOf,
  namedColumns,
  NO_SCOPE,
  type Relation,
  someType,
} from "./context.ts";
import { condition, expression, literal } from "./expression.ts";
import { foreignKeyClause, someForeignKey } from "./foreign_keys.ts";
import { query, someTypes } from "./query.ts";
import { createFunctions, someTrigger } from "./routines.ts";
import { someIndex } from "./unique_indexes.ts";

const [TABLES, VIEWS] = [4, 3];
const ID: Column = { sql: "id", type: "int" };

/**
 * Makes tables with rows, functions and views. Whatever the database refuses, such as a row that breaks a
 * constraint, is left out. The views are added to the context's relations, and so are the tables.
 */
export async function buildSchema(
  database: RealDatabase,
  context: Context,
): Promise<Relation[]> {
  const { random, grammar, relations } = context;
  for (const statement of grammar.prelude) await database.apply(statement);
  while (relations.length < TABLES) {
    const name = `t${relations.length + 1}`;
    const table = await createTable(name, database, context);
    if (!table) continue;
    relations.push(table);
    for (let n = random.between(0, 2); n > 0; n--) {
      const { index, definition } = someIndex(table, context);
      const sql = `create unique index ${name}_key${n} ${definition}`;
      if (await database.apply(sql)) (table.indexes ??= []).push(index);
    }
    const rowCount = random.chance(0.1) ? 0 : random.between(3, 7);
    await insertRows(table, name, rowCount, database, context);
    for (const statement of laterStatements(table, context)) {
      await database.apply(statement);
    }
    if (grammar.dialect === "postgres" && random.chance(0.15)) {
      await database.apply(`create table ${name}_heir () inherits (${name})`);
      await insertRows(table, `${name}_heir`, 2, database, context);
    }
  }
  const tables = [...relations];
  if (grammar.dialect === "postgres") await createFunctions(database, context);
  for (let n = 1; n <= VIEWS; n++) {
    const [name, types] = [`v${n}`, someTypes(context)];
    const stored = grammar.dialect === "postgres" && random.chance(0.2);
    const body = query(types, NO_SCOPE, { ...context, nesting: 1 });
    const rows = await database.rows(body);
    if (rows instanceof Error || rows.length > 12) continue;
    const kind = stored ? "materialized view" : "view";
    if (await database.apply(`create ${kind} ${name} as ${body}`)) {
      const columns = namedColumns(types);
      relations.push({ name, columns, keys: [columns.slice(0, 1)] });
    }
  }
  return tables;
}

async function createTable(
  name: string,
  database: RealDatabase,
  context: Context,
): Promise<Relation | undefined> {
  const { random, grammar } = context;
  const own = namedColumns([
    "int",
    "text",
    ...random.several(2, 4, () => someType(context)),
  ]);
  const columns = [ID, ...own];
  const idType = random.pick(["integer", "integer", "int"]);
  const items = [
    `id ${idType} ${random.chance(0.9) ? "primary key" : "unique"}`,
    ...own.map((column) => columnDefinition(column, context)),
  ];
  if (random.chance(0.2)) {
    const formula = expression("int", { columns: own, rows: [] }, 1, context);
    items.push(
      `made integer generated always as (cast(${formula} as integer)) stored`,
    );
    columns.push({ sql: "made", type: "int" });
  }
  const key = random.sample(own, random.between(1, 2));
  if (random.chance(0.4)) items.push(`unique (${listOf(key)})`);
  if (random.chance(0.3)) {
    items.push(`check ${condition({ columns: own, rows: [] }, context)}`);
  }
  const foreignKey = someForeignKey(own, context);
  // Postgres gets some only after the rows, which need not then have a target.
  const isLate = grammar.dialect === "postgres" && random.chance(0.25);
  // SQLite's rows are made with keys off, and the end-to-end search's drivers turn them on.
  const wouldFail = grammar.dialect === "sqlite" && "commands" in grammar;
  if (foreignKey && !isLate && !wouldFail) {
    const action = random.pick(["", " on delete cascade", " deferrable"]);
    items.push(
      foreignKeyClause(foreignKey) + (random.chance(0.5) ? action : ""),
    );
  }
  const option = random.maybe(
    grammar.dialect === "sqlite" ? 0.4 : 0,
    () => random.pick([" strict", " without rowid"]),
  );
  const sql = `create table ${name} (${items.join(", ")})${option}`;
  // A constraint that passes by chance would make a seed's rows differ from run to run.
  const created = !sql.includes("random()") && await database.apply(sql);
  const foreignKeys = foreignKey ? [foreignKey] : [];
  return created
    ? { name, columns, keys: [[ID], key], foreignKeys }
    : undefined;
}

function columnDefinition({ sql, type }: Column, context: Context): string {
  const { random, grammar } = context;
  const listed = () => random.several(3, 4, () => literal(type, context));
  const declared = random.pick(grammar.types[type].declared).replace("@", sql);
  const defaults = declared.includes(" default ") ? 0 : 0.4;
  return `${sql} ${declared}${random.maybe(0.45, () => " not null")}${
    random.maybe(defaults, () => ` default (${literal(type, context)})`)
  }${random.maybe(0.12, () => ` check (${sql} in (${listed()}))`)}`;
}

async function insertRows(
  table: Relation,
  into: string,
  count: number,
  database: RealDatabase,
  context: Context,
): Promise<void> {
  const { random, grammar } = context;
  const columns = table.columns.filter(({ sql }) => sql !== "made");
  for (let id = 0, tries = 0; id < count && tries < 8 * count; tries++) {
    const values = columns.map(({ sql, type }) =>
      random.chance(sql === "id" ? 0.1 : 0.25)
        ? "null"
        : sql === "id"
        ? id
        : literal(type, context)
    );
    const sql = `insert into ${into} (${listOf(columns)}) values (${values})`;
    if (!await database.apply(sql)) continue;
    // A planner that expects one row runs a subquery again for each.
    if (++id === 1 && grammar.dialect === "postgres" && random.chance(0.5)) {
      await database.apply(`analyze ${into}`);
    }
  }
}

/** What looks like a guarantee and is none, and what interferes with writes. */
function laterStatements(
  { name, columns, keys, foreignKeys = [] }: Relation,
  context: Context,
): string[] {
  const { random, grammar } = context;
  const { sql: column, type } = random.pick(columns.slice(1));
  const key = listOf(keys[1]);
  const statements = grammar.dialect === "postgres"
    ? [
      `alter table ${name} add check (${column} is not null) not valid`,
      `alter table ${name} add check (${column} in (${
        literal(type, context)
      })) not valid`,
      `alter table ${name} add not null ${column} not valid`,
      `create trigger meddle before insert or update on ${name} for each row execute function meddle()`,
    ]
    : [
      `create trigger ${name}_skip before insert on ${name} when new.id % 2 = 0 begin select raise(ignore); end`,
      `create trigger ${name}_wipe after update on ${name} begin update or ignore ${name} set ${column} = null; end`,
    ];
  statements.push(
    `create unique index ${name}_part on ${name} (${key}) where id = 1`,
  );
  if (grammar.dialect === "postgres" && "commands" in grammar) {
    statements.push(
      `create rule keep as on delete to ${name} do instead update ${name} set id = id where id = old.id returning ${name}.*`,
    );
  }
  const chosen = statements.filter(() => random.chance(0.12));
  if (grammar.dialect === "sqlite") return chosen;
  return [
    ...chosen,
    ...foreignKeys.map((key) =>
      `alter table ${name} add ${foreignKeyClause(key)} not valid`
    ),
    ...random.chance(0.4) ? [someTrigger(name, context)] : [],
  ];
}
