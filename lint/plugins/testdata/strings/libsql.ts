import { type Client, createClient, type InStatement } from "@libsql/client";
import Database from "libsql";
import { file } from "./lib/setup.ts";

interface Note { id: number; body: string }
const turso = createClient({ url: `file:${file}` });
const ids: number[] = [1, 2];

await turso.execute("selct 1"); // invalidQuery selct
await turso.executeMultiple("select 1; select nope from notes"); // invalidQuery nope
const open = await turso.transaction("read");
await open.execute("selct 1"); // invalidQuery selct
open.close();
export const typed = (it: Client) => it.execute("selct 1"); // invalidQuery selct
export const untyped = (db: any) => db.execute("select nope from notes"); // invalidQuery nope

await turso.execute("select body from notes where id = ?", [1]);
await turso.execute({ sql: "select body from notes where id = ? and stars = ?", args: [1, true] });
await turso.execute({ sql: "select body from notes where id in (:a, @b, $c)", args: { a: 1, b: 2, $c: 3 } });
await turso.execute({ sql: "select body from notes where id = ? and stars = ?", args: [1] }); /* silent */ // invalidQuery ~ takes 2 values
await turso.execute({ sql: "select body from notes where id = :id", args: { ids: 1 } }); /* silent */ // invalidQuery :id
await turso.execute({ sql: "select body from notes where stars = ?", args: [undefined] }); // invalidQuery undefined

await turso.batch(["select 1", { sql: "select body from notes where id = ?", args: [1] }, ["select ? as a", [1]]], "write");
await turso.batch(["select 1", "select nope from notes"]); // invalidQuery nope
await turso.batch([{ sql: "select body from notes where id = ?", args: [] }]); /* silent */ // invalidQuery ~ is given 0
await turso.batch([["select body from notes where id = :id", { id: 1 }]]);
await turso.batch(ids.map((id) => ({ sql: "select body from notes where id = ?", args: [id] })));
await turso.batch([...ids.map((id) => ({ sql: "select nope from notes where id = ?", args: [id] }))]); // invalidQuery nope
const all: InStatement[] = ["select 1", { sql: "select body from notes where id = ?", args: [1] }];
await turso.batch(all);
await turso.migrate(["select nope from notes"]); // invalidQuery nope

(await turso.execute("select id, body from notes")).rows as unknown as Note[];
(await turso.execute("select id from notes")).rows[0] as unknown as Note; // incorrectTypeAnnotations Note
(await turso.execute("select id, body from notes")).rows as unknown as [number, string][];

const local = new Database(file);
local.prepare("select body from notes where id = ?").get(1);
local.prepare("select id from notes").all() as Note[]; // incorrectTypeAnnotations Note[]
local.exec("selct 1"); // invalidQuery selct
