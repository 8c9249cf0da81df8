import { createClient, db, sql } from "@vercel/postgres";

interface User { id: number; name: string }
const client = await db.connect();

await sql<User>`select id, name from users where id = ${1}`;
await sql<User>`select id from users`; // incorrectTypeAnnotations
await sql`select name from users`;
await sql.sql`select name from users`;
await client.sql<User>`select id, name from users`;
await client.sql`select nope from users`; // invalidQuery nope
await createClient().sql`select nope from users`; // invalidQuery nope
await sql.query<User>("select id, name from users where id = $1", [1]);
await client.query("select name from users where id = $1", []); // invalidQuery ~ is given 0
