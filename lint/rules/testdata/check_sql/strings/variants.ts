import { db, pool } from "./lib/db.ts";
import { QUERIES } from "./lib/queries.ts";

export function choices(all: boolean, table: "users" | "teams", key: keyof typeof QUERIES, sort: string) {
  pool.query(all ? "select id from users" : "select nmae from users"); // invalidQuery nmae
  pool.query(`select id from ${table}`);
  pool.query(`select name from ${table}`); // invalidQuery name
  pool.query(`select ${table === "users" ? "name" : "title"} from ${table}`);
  pool.query(QUERIES[key]);
  const SORTS: Record<string, string> = { name: "name", age: "aeg" }; // invalidQuery aeg
  pool.query(`select id from users order by ${SORTS[sort] ?? "id"}`);
  pool.query(`select id from users order by ${["id", "name"].includes(sort) ? sort : "age"}`);
}

export function appended(name?: string, team?: number, tags?: string[]) {
  let q = "select u.id from users u";
  if (team !== undefined) q += " join teams t on t.id = u.team_id";
  q += " where 1 = 1";
  if (team) q += " and t.id > 0";
  if (name) q += " and u.nmae is not null"; // invalidQuery u.nmae
  pool.query(q);

  let r = "select u.id from users u";
  if (name || tags?.length) r = r + " join teams t on true";
  if (tags && tags.length > 0) r += " where t.id > 0";
  pool.query(r);
}

export function switched(kind: "a" | "b" | "c") {
  let column = "";
  switch (kind) {
    case "a":
    case "b":
      column = "name";
      break;
    case "c":
      column = "age";
  }
  pool.query(`select ${column} from users`);

  let text;
  if (kind === "a") text = "select id from users";
  else if (kind === "b") text = "select id from temas"; // invalidQuery temas
  if (!text) return;
  pool.query(text);
}

export function pushed(filter: { name?: string; age?: number; email?: string }) {
  const conditions: string[] = [];
  const values: unknown[] = [];
  if (filter.name) {
    values.push(filter.name);
    conditions.push(`name = $${values.length}`);
  }
  if (filter.age !== undefined) conditions.push(`age = $${values.push(filter.age)}`);
  const where = conditions.length > 0 ? `where ${conditions.join(" and ")}` : "";
  pool.query(`select id from users ${where} limit $${values.length + 1}`, [...values, 10]);
  pool.query(`select id from users ${where} limit $${values.length + 1}`, values); // invalidQuery values ~ but is given
}

export function patched(id: number, name?: string, age?: number) {
  const sets = [];
  const values = [];
  let n = 1;
  if (name !== undefined) {
    sets.push(`name = $${n++}`);
    values.push(name);
  }
  if (age !== undefined) {
    sets.push(`email = $${n++}`);
    values.push(age); // invalidQuery age ~ expects text
  }
  values.push(id);
  pool.query(`update users set ${sets.join(", ")} where id = $${n}`, values);
}

export function filtered(name: string | null, adults: boolean) {
  const where = [name && "name = ?", adults && "aeg >= 18"].filter(Boolean).join(" and "); // invalidQuery aeg
  db.prepare("select id from users" + (where ? " where " + where : ""));
}

export function lists(ids: number[], rows: { id: number; title: string }[], cells: unknown[]) {
  db.prepare(`select id from users where id in (${ids.map(() => "?").join(",")})`).all(...ids);
  db.prepare(`select nmae from users where id in (${ids.map(() => "?").join(",")})`).all(ids); // invalidQuery nmae
  const marks = Array(ids.length).fill("?").join(", ");
  db.prepare(`select id from users where name = ? and id in (${marks})`).all(1, ...ids); // invalidQuery 1 ~ expects text
  db.prepare(`select id from users where id in (${"?,".repeat(ids.length).slice(0, -1)})`).all(...ids);
  pool.query(`select id from users where age = $1 and id in (${ids.map((_, i) => `$${i + 2}`).join()})`, [1, ...ids]);
  pool.query(`select id from users where id in (${ids.map((_, i) => "$" + (i + 1)).join()})`, ids);
  pool.query(`select id from users where id in (${ids.join(", ")})`);
  const tuples = rows.map((_, i) => `($${i * 2 + 1}, $${i * 2 + 2})`).join(", ");
  pool.query(`insert into teams (id, title) values ${tuples}`, rows.flatMap((it) => [it.id, it.title]));
  db.prepare(`insert into teams (id, title) values (${cells.map(() => "?").join()})`); // skipped
  const NAMES = ["id", "title"];
  db.prepare(`insert into teams (${NAMES.join()}) values (${NAMES.map(() => "?").join()})`).run(1); // invalidQuery 1 ~ takes 2 values
}

export function looped(words: string[], patch: Record<string, unknown>) {
  let q = "select id from users where 1 = 1";
  const values = [];
  for (const word of words) {
    q += " and name like ?";
    values.push(word);
  }
  db.prepare(q).all(...values);

  const sets: string[] = [];
  for (const column of ["name", "emial"]) { // invalidQuery emial
    if (column in patch) sets.push(`${column} = ?`);
  }
  db.prepare(`update users set ${sets.join(", ")}`);
}

function clause(order: "new" | "old") {
  if (order === "new") return { text: "order by id desc", values: [] };
  return { text: "where age > $1", values: [60] };
}

export function helped(order: "new" | "old") {
  const { text, values } = clause(order);
  pool.query(`select id from users ${text}`, values);
  const query = { text: "select id from users where true", values: [] as number[] };
  if (order === "old") {
    query.values.push(60);
    query.text += ` and aeg > $${query.values.length}`; // invalidQuery aeg
  }
  pool.query(query);
}

export function many(on: Record<string, boolean>) {
  let q = "select id from users where true";
  if (on.a) q += " and id > 1";
  if (on.b) q += " and id > 2";
  if (on.c) q += " and id > 3";
  if (on.d) q += " and id > 4";
  if (on.e) q += " and id > 5";
  if (on.f) q += " and id > 6";
  if (on.g) q += " and id > 7";
  if (on.h) q += " and id > 8";
  if (on.i) q += " and id > 9";
  q += on.j ? " and id > 10" : " and idd > 10"; // invalidQuery idd
  db.prepare(q);
}

export function idioms(name?: string, age?: number, direction = "asc" as string) {
  let q = "select id from users";
  if (name) q += " where name = 'a'";
  let r = q;
  if (age) q += (q.includes("where") ? " and" : " where") + " age > 1";
  db.prepare(q);
  if (age) r += (/where/.test(r) ? " and" : " where") + " age > 1"; // skipped
  db.prepare(r);

  let update = "update users set ";
  if (name) update += "name = 'a', ";
  if (age) update += "age = 1, ";
  db.prepare(update.slice(0, -2) + " where id = 1");
  db.prepare("select id from users".replace("id", "count(*)"));

  ["users", "temas"].forEach((table) => db.prepare(`delete from ${table}`)); // invalidQuery temas
  if (direction !== "asc" && direction !== "desc") throw new Error("No such direction");
  db.prepare(`select id from users order by id ${direction}`);
}

const BY_KIND: Record<string, string> = { "user:add": "users" };
export function byKind(kind: string, name: string) {
  const isUser = kind.startsWith("user:");
  const query = { text: `delete from ${BY_KIND[kind] ?? "teams"} where id = $1${isUser ? "" : " and id <> $2"}`, values: [1] };
  if (!isUser) query.values.push(2);
  pool.query(query);
}

enum Sort { New = "latest", Old = "earliest" }
function orderOf(sort: Sort): string {
  switch (sort) {
    case Sort.New: return "id desc";
    case Sort.Old: return "id";
    default: return sort satisfies never;
  }
}
export const sorted = (sort: Sort) => db.prepare(`select id from users order by ${orderOf(sort)}`);

const filterOf = (filter: { kind?: string }) => filter.kind ? "where kind = 1" : "";
export function withoutKind(filter: { kind?: string }) {
  const rest = { ...filter };
  delete rest.kind;
  db.prepare(`select id from users ${filterOf(rest)}`);
}
