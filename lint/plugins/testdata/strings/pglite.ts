import { PGlite, type Transaction } from "@electric-sql/pglite";
import { identifier, raw, sql } from "@electric-sql/pglite/template";
import { column, flag, script } from "./lib/setup.ts";

interface User { id: number; name: string }
const store = await PGlite.create();
await store.exec(script); // skipped

await store.query<User>("select id, name from users where id = $1", [1]);
await store.query<User>("select id from users"); // incorrectTypeAnnotations User
await store.query<{ count: number | bigint }>("select count(*) from users");
await store.query<[number, string]>("select id, name from users", [], { rowMode: "array" });
await store.query<{ id: string }>("select id from users", [], { parsers: { 23: String } });
await store.query("select name from users", undefined, {});
await store.query("select name from users where id = $1", []); // invalidQuery ~ is given 0
await store.query("select name from users where id = $1", [new Date()]); // invalidQuery new Date()
await store.query("select 1; select 2"); // invalidQuery
await store.exec("select 1; select name from users", { rowMode: "array" });
await store.exec("select 1; select nope from users"); // invalidQuery nope
await store.transaction((it) => it.query("selct 1")); // invalidQuery selct
export const typed = (it: Transaction) => it.exec("selct 1"); // invalidQuery selct
export const made = () => new PGlite().query("selct 1"); // invalidQuery selct

await store.sql<User>`select id, name from users where id = ${1}`;
await store.sql<User>`select id from users`; // incorrectTypeAnnotations
await store.sql`select nope from users`; // invalidQuery nope
await store.transaction((it) => it.sql`select nope from users`); // invalidQuery nope
await store.sql`select name from ${identifier`users`} ${raw`order by id`}`;
await store.sql`select name from ${identifier`nope`}`; // invalidQuery
await store.sql`select name from users ${flag ? sql`where id = ${1}` : raw``}`;
await store.sql`select name from users ${sql`where nope = ${1}`}`; // invalidQuery nope
await store.sql`select ${identifier`${column}`} from users`; // skipped
