import { pool } from "./lib/db.ts";

declare const sql: (texts: TemplateStringsArray, ...values: unknown[]) => { text: string; values: unknown[] };

pool.query(sql`select nmae from users where id = ${1}`); // invalidQuery nmae
pool.query<{ id: string }>(sql`select id from users`); // incorrectTypeAnnotations { id: string }
const held = sql`select nmae from users`; // invalidQuery nmae
pool.query(held);
const made = (id: number) => sql`select id from users where name = ${id}`; // invalidQuery id ~ expects text
pool.query(made(1));

function pieces(least: number) {
  return { recent: sql`recent as (select id from users where id > ${least})` };
}

export function fragments(name?: string) {
  const { recent } = pieces(3);
  pool.query(sql`with ${recent} select idd from recent`); // invalidQuery idd
  const condition = name ? sql`and name = ${name}` : undefined;
  if (!condition) return;
  pool.query(sql`select id from users where true ${condition}`);
}

export function changed(all: boolean) {
  let query = sql`select id from users`; // skipped
  if (!all) query = sql`${query} limit 1`;
  pool.query(query);
}
