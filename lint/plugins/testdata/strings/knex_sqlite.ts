import knex from "knex";
import { file } from "./lib/setup.ts";

const db = knex({ client: "better-sqlite3", connection: { filename: file }, useNullAsDefault: true });

await db.raw("select ?? from notes where id = ?", ["body", 1]);
await db.raw("select ?? from notes", ["nope"]); // invalidQuery
await db.raw("select body from notes where id = :id", { id: 1, other: 2 });
await db.raw("select body from notes where id = ?", [1, 2]); // invalidQuery ~ takes 1 value
await db.raw("select body from notes") as { body: number }[]; // incorrectTypeAnnotations
