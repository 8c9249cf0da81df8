import { neon, type NeonQueryFunction, Pool } from "@neondatabase/serverless";
import { getDatabase } from "@netlify/database";
import { neon as netlify } from "@netlify/neon";
import { column, url } from "./lib/setup.ts";

interface User { id: number; name: string }
const sql = neon(url);
const run = neon(url, { arrayMode: true });

await sql`select name from users where id = ${1}`;
await sql`select nope from users`; // invalidQuery nope
await run`select name from users where id = ${true}`; // invalidQuery true
const filter = sql`where id = ${1}`;
await sql`select name from users ${filter}`;
await sql`select ${sql.unsafe("name")} from users`;
await sql`select ${sql.unsafe("nope")} from users`; // invalidQuery nope
await sql`select ${sql.unsafe(column)} from users`; // skipped
await sql.transaction([sql`select name from users`, sql`select nope from users`]); // invalidQuery nope
await sql.transaction((it) => [it`select nope from users`]); // invalidQuery nope
await sql.query("select name from users where id = $1", [1]);
await sql.query("select name from users where id = $1"); // invalidQuery ~ is given 0
await sql.query<false, true>("select name from users", [], { fullResults: true });
await sql.query("select id, name from users") as User[];
await sql.query("select id from users") as User[]; // incorrectTypeAnnotations User[]
await run.query("select id, name from users") as [number, string][];
await sql.query("select 1; select 2"); // invalidQuery
export const typed = (it: NeonQueryFunction<false, false>) => it`select nope from users`; // invalidQuery nope
export const returned = (it: ReturnType<typeof neon>) => it.query<true>("select name from users");
// Before version 1, the function took text too.
export const old = (sql: any) => sql("select nope from users where id = $1", [1]); // invalidQuery nope

export async function overSockets(store = new Pool()) {
  await store.query<User>("select id from users"); // incorrectTypeAnnotations User
  await store.query("select 1; select name from users");
}

export async function onNetlify() {
  await netlify()`select nope from users`; // invalidQuery nope
  const site = getDatabase();
  await site.sql<User>`select id, name from users where id = ${1}`;
  await site.sql<{ since: string }>`select now() - created_at as since from users`;
  await site.sql`select ${site.sql.raw("nope")} from users`; // invalidQuery nope
  await site.sql`select ${site.sql.identifier(column)} from users`; // skipped
  await site.sql`insert into posts (user_id, title) values ${site.sql.values([[1, "a"]])}`; // skipped
  await site.sql`insert into users (name, age) values ('a', ${site.sql.default})`;
  await site.sql.unsafe("select nope from users where id = $1", [1]); // invalidQuery nope
  await site.pool.query("selct 1"); // invalidQuery selct
}
