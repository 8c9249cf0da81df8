// @ts-nocheck The package is on JSR, and its types are not at hand.
import { Database } from "jsr:@db/sqlite@0.13.0";
import { file } from "./lib/setup.ts";

interface Note { id: number; body: string }
const store = new Database(file);

store.prepare<Note>("select id, body from notes where id = ?").get(1);
store.prepare<Note>("select id from notes").all(); // incorrectTypeAnnotations Note
store.prepare("select id from notes").all<Note>(); // incorrectTypeAnnotations Note
store.prepare("select id, body from notes").values<[number, string]>();
store.prepare("select id from notes where id = ?").value<[number]>([1]);
store.prepare("select id from notes where id = :id").get({ id: 1 });
store.prepare("select id from notes where id = :id").get({ id: 1, other: 2 }); // invalidQuery ~ no placeholder for "other"
store.prepare("select id from notes where id = ?").bind(1).all();
store.prepare("update notes set body = ? where id = 0").run("selct 1");
store.exec("update notes set stars = ? where id = ?", 1, 0);
store.run("update notes set stars = ?", 1, 2); // invalidQuery ~ takes 1 value
store.exec("select 1; select nope from notes"); // invalidQuery nope
export const typed = (it: Database) => it.exec("selct 1"); // invalidQuery selct
