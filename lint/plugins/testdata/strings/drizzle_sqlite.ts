import { inArray, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/libsql";
import { integer, sqliteTable, sqliteTableCreator, text } from "drizzle-orm/sqlite-core";
import { file } from "./lib/setup.ts";

const notes = sqliteTable("notes", { id: integer(), body: text(), edited: integer("edited_at", { mode: "timestamp" }) });
const tags = sqliteTableCreator((name) => "app_" + name)("tags", { label: text() });
const db = drizzle(`file:${file}`);

await db.all<{ body: string }>(sql`select ${notes.body} from ${notes} where ${notes.id} = ${1}`);
await db.get<{ body: number }>(sql`select body from notes`); // incorrectTypeAnnotations
await db.values<[number, string]>(sql`select id, body from notes`);
await db.values<[string]>(sql`select id from notes`); // incorrectTypeAnnotations
await db.run(sql`update ${notes} set nope = 1`); // invalidQuery nope
await db.all(sql`select ${tags.label} from ${tags}`);
await db.all(sql`select id from ${notes} where ${inArray(notes.edited, [new Date()])}`);
await db.insert(notes).values({ body: "a" }).run();
