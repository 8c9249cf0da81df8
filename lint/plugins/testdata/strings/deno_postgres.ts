// @ts-nocheck The package is on JSR, and its types are not at hand.
import { Client, Pool } from "jsr:@db/postgres@0.19.5";
import { url } from "./lib/setup.ts";

interface User { id: number; name: string }
const store = new Client(url);

await store.queryObject<User>("select id, name from users where id = $1", [1]);
await store.queryObject<User>("select id from users"); // incorrectTypeAnnotations User
await store.queryArray<[number, string]>("select id, name from users");
await store.queryArray<[string]>("select id from users"); // incorrectTypeAnnotations
(await store.queryArray("select id from users")).rows as [string][]; // incorrectTypeAnnotations
await store.queryArray("select name from users where id = $1", []); // invalidQuery ~ is given 0
await store.queryArray("select name from users where id = $1", [true]); // invalidQuery true
await store.queryArray("select name from users where id = $ID or age = $id", { Id: 1, other: 2 });
await store.queryArray("select name from users where id = $id", { ids: 1 }); // invalidQuery $id
await store.queryArray({ text: "select name from users where id = $id", args: { id: 1 } });
await store.queryArray({ text: "select name from users where id = $1", args: [1, 2] }); // invalidQuery ~ takes 1 value
await store.queryObject<{ userId: number }>({ text: "select user_id from posts", camelCase: true });
await store.queryObject<{ a: number }>({ text: "select id from posts", fields: ["a"] });
await store.queryArray("select 1; select nope from users"); // invalidQuery nope
export const lent = async (pool: Pool) => (await pool.connect()).createTransaction("t").queryArray("selct 1"); // invalidQuery selct
