import { sql } from "@safeql/client";
import pg from "pg";

const pool = new pg.Pool();
await pool.query<{ name: string; count: string }>(sql`select name, count(*) from users where age = ${1} group by name`);
await pool.query(sql`select name from users`); // missingTypeAnnotations
const client = await pool.connect();
await client.query(sql`select nope from users`); // invalidQuery nope
