import table, { adults, columns, misspelt, olderThan, ORDERS } from "./fragments.ts";
import * as fragments from "./fragments.ts";
import { loose, type Query, sql } from "./lib/db.ts";

type Row = { id: number; name: string };

// Constants are inlined, and a fault is shown where it is written.
const active = sql`active`;
const both = sql`${active} and ${adults}`;
const broken = sql`nope = 1`; // invalidQuery nope
sql<Row>`select ${columns} from ${table} where ${both} and ${fragments.adults} and ${olderThan(3)}`;
sql<Row>`select ${columns} from users where ${broken}`;
sql<Row>`select ${columns} from users where ${misspelt}`; // imports misspelt ~ fragments.ts:5
sql<Row>`select ${columns} from users where ${both} and nope`; // invalidQuery nope
const everyone = sql`select id, name from users`;
sql<Row>`${everyone} where id = ${1}`;
const correlated = sql`select from posts where author_id = users.id`;
sql<Row>`select ${columns} from users where exists (${correlated})`;

export function variants(flag: boolean, name: string | undefined, order: keyof typeof ORDERS, mode: "a" | "b") {
  sql<Row>`select id, name from users ${name ? sql`where name = ${name}` : sql``} order by ${ORDERS[order]}`;
  sql`update users set active = true ${name ? sql`, name = ${name}` : sql``}`;
  sql<Row>`select id, name from users ${flag ? sql`where nope` : sql``}`; // invalidQuery nope
  sql<Row>`select id, name from users ${flag ? sql`` : name ? sql`limit 1` : sql`limit nope`}`; // invalidQuery nope

  // Rows are merged.
  sql<{ v: string | null }>`select ${flag ? sql`name` : sql`nick`} as v from users`;
  sql<{ v: string }>`select ${flag ? sql`name` : sql`nick`} as v from users`; // incorrectTypeAnnotations ~ string | null
  sql<{ id: number; name?: string }>`select id ${flag ? sql`, name` : sql``} from users`;

  // Tests of one thing vary together.
  loose`select ${flag ? sql`p.title` : sql`u.name`} from users u ${!flag ? sql`` : sql`join posts p on true`}`;
  loose`select ${mode === "a" ? sql`p.title` : sql`u.name`} from users u ${mode === "b" ? sql`` : sql`join posts p on true`}`;
  loose`select ${flag ? sql`p.title` : sql`u.name`} from users u ${name ? sql`join posts p on true` : sql``}`; // invalidQuery p.title
}

// Past the limit on variants, each branch is still checked.
export function many(on: Record<"a" | "b" | "c" | "d" | "e" | "f" | "g" | "h", boolean>) {
  sql<Row>`select id, name from users where true
    ${on.a ? sql`and id > 1` : sql``} ${on.b ? sql`and id > 2` : sql``} ${on.c ? sql`and id > 3` : sql``}
    ${on.d ? sql`and id > 4` : sql``} ${on.e ? sql`and id > 5` : sql``} ${on.f ? sql`and id > 6` : sql``}
    ${on.g ? sql`and id > 7` : sql``} ${on.h ? sql`and id > 8` : sql``}`;
  sql<Row>`select id, name from users where true
    ${on.a ? sql`and id > 1` : sql``} ${on.b ? sql`and id > 2` : sql``} ${on.c ? sql`and id > 3` : sql``}
    ${on.d ? sql`and id > 4` : sql``} ${on.e ? sql`and id > 5` : sql``} ${on.f ? sql`and id > 6` : sql``}
    ${on.g ? sql`and id > 7` : sql``} ${on.h ? sql`and nope` : sql``}`; // invalidQuery nope
}

export function unknowable(filter: Query<unknown>, filters: Query<unknown>[], anything: any) {
  sql`select nope from users where ${filter}`; // skipped ~ not known until the code runs
  sql`select nope from users ${filters}`; // skipped
  sql`select id from users ${filters.reduce((all, one) => sql`${all} and ${one}`)}`; // skipped
  sql`select id from users ${anything}`; // skipped
  let where = sql`where true`;
  if (anything) where = sql`${where} and active`;
  sql`select nope from users ${where}`; // skipped ~ not a const
}

const nested = (depth: number): Query<unknown> => depth ? sql`(${nested(depth - 1)})` : sql`1`;
sql`select ${nested(3)}`; // skipped ~ too

// With no plugin to expand a library's helpers, they raise no alarm.
export function helpers(sql: any, loose: typeof import("./lib/db.ts").sql & { array(list: unknown[]): { oid: number } }) {
  sql<Row>`select ${sql(["id", "name"])} from users`; // skipped
  sql`update things set data = ${sql.json({})}`;
  loose`update things set tags = ${loose.array(["a"])}`;
}

// VALUES is a query of its own, unless it looks like the end of an INSERT.
export const constants = sql`values (1, nope)`; // invalidQuery nope
export const newRow = (name: string) => sql`values (${name}, nope)`;
export const blankRow = sql`values (default, 1)`;

export function begun(isRecent: boolean) {
  let query = loose`with recent as (select id from users where id > ${1}`; // skipped ~ appends to it
  if (isRecent) query = query.append(loose` and id > 100`);
  loose`update usres set`.append(" age = 1"); // invalidQuery usres
  return query.append(loose`select * from recent`);
}
