import { SQL, sql } from "bun";
import { Store } from "./connections.ts";

declare const user: { name: string; age?: number };
declare const people: { user_id: number; name: string }[];
declare const danger: string;
const conn = new SQL("postgres://localhost/mydb", { idleTimeout: 1000 });

await sql<{ user_id: number; name: string }[]>`select user_id, name from users`;
await sql`select nope`; // invalidQuery nope
await Bun.sql`select nope`; // invalidQuery nope
await new Store().conn`select nope`; // invalidQuery nope
await Bun.$`select nope`;
await conn.begin(async (tx) => {
  const [user] = await tx<{ user_id: number }[]>`insert into users ( name ) values ( 'Murray' ) returning user_id`;
  await tx`insert into accounts ( user_id ) values ( ${user.user_id} )`;
  await tx.savepoint((point) => point`select nope`); // invalidQuery nope
});
await conn.begin("read write", (tx) => tx`select nope`); // invalidQuery nope
await conn.transaction((tx) => tx`select nope`); // invalidQuery nope
await conn.beginDistributed("numbers", async (tx) => {
  await tx`create table if not exists numbers (a int)`;
  await tx`insert into numbers values(1)`;
  await tx`insert into nope values(1)`; // invalidQuery nope
});
{
  using reserved = await conn.reserve();
  await reserved`select nope from users`; // invalidQuery nope
}
export const find = (q: SQL) => q`select nope`; // invalidQuery nope

await sql<{ name: string }[]>`select name from ${sql("public.users")}`;
await sql`select name from ${sql("nope")}`; // invalidQuery sql("nope")
await sql`insert into users ${sql(user)}`;
await sql`insert into users ${sql(people, "name")}`;
await sql`update users set ${sql(user, "name", "age")} where user_id = ${1}`;
await sql`update users ${sql(user, "name")} where user_id = ${1}`;
await sql`update accounts set ${sql(user, "name")}`; // invalidQuery
await sql`delete from users where user_id in ${sql([1, 2])}`;
await sql`delete from users where user_id in ${sql(people, "user_id")}`;
await sql`delete from users where user_id in ${sql(people, "name")}`; // invalidQuery people
await sql`delete from users where user_id = any(${sql.array([1, 2])})`;
await sql`update users set tags = ${sql.array(["a"], "TEXT")}, settings = ${sql.json(1)}`;
await sql`update users set age = ${sql.array([1], "INT")}`; // invalidQuery
await sql<{ name: string }[]>`select name from users ${danger ? sql`where name = ${danger}` : sql``} ${sql.unsafe("limit 1")}`;
await sql<[string, number | null][]>`select name, age from users`.values();
await sql`select 1; select nope`.simple(); // invalidQuery nope
await sql.unsafe("select nope from users"); // invalidQuery nope
await sql.unsafe(`select ${danger} from users where id = ${danger}`); // skipped
