import { createPool, sql, type SqlSqlToken } from "slonik";
import { flag, url } from "./lib/setup.ts";

type User = { id: number; name: string };
const pool = await createPool(url);

await pool.any(sql<User>`select id, name from users where id = ${1}`);
await pool.any(sql<User>`select id from users`); // incorrectTypeAnnotations
await pool.any<User>(sql`select id, name from users`);
await pool.oneFirst(sql<{ count: number }>`select count(*) from users`);
await pool.query(sql`selct 1`); // invalidQuery selct
await pool.transaction((it) => it.exists(sql`select nope from users`)); // invalidQuery nope
await pool.any(sql`select name from users where id = ${true}`); // invalidQuery true
const filter = flag ? sql`where id = ${1}` : sql``;
await pool.any(sql`select ${sql.identifier(["users", "name"])} from users ${filter}`);
await pool.any(sql`select name from users where id = any(${sql.array([1], "int4")}) or id in (${sql.join([1, 2], sql`, `)})`);
await pool.any(sql`select name from users ${sql`where nope = 1`}`); // invalidQuery nope
const correlated = sql`select 1 from posts where user_id = users.id`;
await pool.any(sql`select name from users where exists (${correlated})`);
export const given = (where: SqlSqlToken) => pool.any(sql`select name from users where ${where}`); // skipped
