// @ts-nocheck These two packages are on JSR, and their types are not at hand.
import { Client, Pool } from "jsr:@db/postgres@0.19.5";
import { Database } from "jsr:@db/sqlite@0.13.0";

const conn = new Client();
await conn.queryObject<{ name: string; count: bigint }>`select name, count(*) from users where age = ${1} group by name`;
await conn.queryArray<[number, string]>`select user_id, name from users`;
await conn.queryObject`select nope from users`; // invalidQuery nope
await (await new Pool().connect()).createTransaction("t").queryArray`select name from users`; // missingTypeAnnotations

const db = new Database("notes.db");
db.sql<{ id: number; stars: number | null }>`select id, stars from notes where body = ${"a"}`;
const notes = new Database("notes.db");
notes.sql`select nope from notes`; // invalidQuery nope
export const read = (store: Database) => store.sql`select body from notes`; // missingTypeAnnotations
