import * as SQLite from "expo-sqlite";
import { type SQLiteDatabase, useSQLiteContext } from "expo-sqlite";

interface Note { id: number; body: string }
const store = await SQLite.openDatabaseAsync("notes.db");

await store.execAsync("select 1; selct 2"); // invalidQuery selct
SQLite.openDatabaseSync("notes.db").execSync("selct 1"); // invalidQuery selct
await store.withExclusiveTransactionAsync(async (it) => void await it.runAsync("selct 1")); // invalidQuery selct
export const useNotes = () => useSQLiteContext().getAllSync("selct 1"); // invalidQuery selct
export const typed = (it: SQLiteDatabase) => it.getEachAsync("selct 1"); // invalidQuery selct
export const untyped = (it: any) => it.getFirstAsync("select nope from notes"); // invalidQuery nope

await store.runAsync("update notes set stars = ? where id = ?", 1, 0);
await store.runAsync("update notes set stars = ? where id = ?", [true, 0]);
await store.runAsync("update notes set stars = $stars where id = 0", { $stars: 1 });
await store.runAsync("update notes set stars = $stars where id = 0", { stars: 1 }); // invalidQuery $stars ~ Rename the key
store.runSync("update notes set stars = ? where id = ?", 1); // invalidQuery ~ takes 2 values
await store.getAllAsync("select id from notes", []);

await store.getAllAsync<Note>("select id, body from notes");
await store.getFirstAsync<Note>("select id from notes where id = ?", 1); // incorrectTypeAnnotations Note
store.getEachSync<Note>("select id from notes"); // incorrectTypeAnnotations Note
await store.getAllAsync("select id from notes") as Note[]; // incorrectTypeAnnotations Note[]

const byId = await store.prepareAsync("select id, body from notes where id = $id");
await (await byId.executeAsync<Note>({ $id: 1 })).getFirstAsync();
await (await store.prepareAsync("select ? as a")).executeAsync(1, 2); // invalidQuery ~ takes 1 value
byId.executeSync<{ id: string }>({ $id: 1 }); // incorrectTypeAnnotations
await byId.finalizeAsync();

await store.sql<Note>`select id, body from notes where id = ${1}`.first();
await store.sql<Note>`select id from notes`; // incorrectTypeAnnotations
await store.sql`select nope from notes`; // invalidQuery nope
