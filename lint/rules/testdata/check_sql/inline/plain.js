import { sql } from "./lib/db.ts";

export function find(id, name = "a") {
  sql`select id, name from users where id = ${id} and name = ${name}`;
  sql`select nope from users`; // invalidQuery nope
  sql`select id from users where id = ${new Date()}`; // invalidQuery new Date()
}

/** @param {Date} since */
export function documented(since) {
  sql`select id from users where created_at > ${since}`;
  sql`select id from users where id = ${since}`; // invalidQuery since
}
