import { Database } from "bun:sqlite";
import { file } from "./lib/setup.ts";

interface Note { id: number; body: string }
const store = new Database(file);
const strict = Database.open(file, { strict: true });

store.query("selct 1"); // invalidQuery selct
strict.prepare("selct 1"); // invalidQuery selct
store.run("select 1; select nope from notes"); // invalidQuery nope
store.exec("selct 1"); // invalidQuery selct
export const typed = (it: Database) => it.run("selct 1"); // invalidQuery selct
export const untyped = (db: any) => db.query("select nope from notes"); // invalidQuery nope

store.run("update notes set stars = ? where id = ?", [1, 0]);
store.run("update notes set stars = ? where id = ?", [1]); // invalidQuery ~ takes 2 values
store.query("select body from notes where id = ?2 and stars = ?1").get(1, 2);
store.query("select body from notes where id = $id").get({ $id: 1 });
strict.query("select body from notes where id = $id").get({ id: 1 });
strict.query("select body from notes where id = $id").get({ ids: 1 }); // invalidQuery $id
store.query("select body from notes where id = ?").values(1, 2); // invalidQuery ~ takes 1 value
store.query("select body from notes where id = ? and edited_at < ?").get(1, new Date()); // invalidQuery new Date()
store.query("update notes set body = ? where id = 0").run("selct 1");
store.prepare("select body from notes where id = ?", [1]).get();
store.prepare<Note, [number]>("select id from notes where id = ?", [1]).get(2); // incorrectTypeAnnotations Note

store.query<Note, [number]>("select id, body from notes where id = ?").get(1);
store.query<Note, []>("select id from notes").all(); // incorrectTypeAnnotations Note
store.query("select id from notes").get() as Note | null; // incorrectTypeAnnotations Note
store.query("select id, body from notes").values() as [number, string][];
class Model { id = 0; extra = 1 }
store.query("select id from notes").as(Model).get() as Model;
