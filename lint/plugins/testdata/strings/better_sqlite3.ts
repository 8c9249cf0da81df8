import Database from "better-sqlite3";
import { column, file } from "./lib/setup.ts";

interface Note { id: number; body: string }
const store = new Database(file);
const ids: number[] = [1, 2];

store.prepare("selct 1"); // invalidQuery selct
store.exec("select 1; select nope from notes"); // invalidQuery nope
store.exec("select 1").prepare("selct 1"); // invalidQuery selct
store.prepare("select 1; select 2"); // invalidQuery
store.prepare("pragma table_info(notes)").all();
store.prepare(`select ${column} from notes`); // skipped
store.function("slug", (it) => it);
store.prepare("select slug(body) from notes"); // skipped
store.prepare("select slugs(body) from notes"); // invalidQuery slugs
store.pragma("journal_mode = delete");
export const typed = (it: Database.Database) => it.exec("selct 1"); // invalidQuery selct
export const instance = (it: InstanceType<typeof Database>) => it.exec("selct 1"); // invalidQuery selct
export const untyped = (it: any) => it.prepare("select nope from notes"); // invalidQuery nope

// Values
store.prepare("select body from notes where id = ? and body = ?").get(1, "a");
store.prepare("select body from notes where id = ? and body = ?").get([1, "a"]);
store.prepare("select body from notes where id = ? and body = ?").get(1); // invalidQuery ~ takes 2 values
store.prepare("select body from notes where id = ?").all(); // invalidQuery all ~ is given 0
store.prepare("select body from notes where id in (:a, @b, $c, ?)").all(4, { a: 1, b: 2, c: 3, other: 4 });
store.prepare("select body from notes where id = :id").get({ ":id": 1 }); // invalidQuery :id ~ Rename the key
store.prepare("select body from notes where id = :id").get(1); // invalidQuery :id
store.prepare("select body from notes where id = ?1").get({ 1: 1 });
store.prepare("select body from notes where id = ?1").get(1); // invalidQuery ?1
store.prepare("select body from notes where stars = ?").get(true); // invalidQuery true
store.prepare("select body from notes where edited_at < ?").get(new Date()); // invalidQuery new Date()
store.prepare("select body from notes where id = ?").bind(1).get();
store.prepare(`select body from notes where id in (${ids.map(() => "?").join(",")})`).all(...ids);
const insert = store.prepare("insert into notes (body) values (@body)");
store.transaction((all: Note[]) => all.forEach((note) => insert.run(note)))([]);
export class Notes {
  #byId = store.prepare("select body from notes where id = ?");
  statements = { count: store.prepare("select count(*) from notes where stars = ?") };
  right = () => this.#byId.get(1);
  wrong = () => this.#byId.get(1, 2); // invalidQuery ~ takes 1 value
  count = () => this.statements.count.get(); // invalidQuery ~ is given 0
}

export function starred(stars?: number) {
  const some = store.prepare(`select id from notes where id > ? ${stars ? "and stars = ?" : ""}`);
  return stars ? some.all(0, stars) : some.all(0);
}
export const version = () => store.prepare("select vec_version()"); // skipped ~ creates "vec_version"
export const EXTENSION = "sqlite-vec";

// Rows
store.prepare<[number], Note>("select id, body from notes where id = ?").get(1);
store.prepare<{ id: number }>("select body from notes where id = :id").get({ id: 1 });
store.prepare<[], Note>("select id from notes").all(); // incorrectTypeAnnotations Note
store.prepare("select id, body from notes").get() as Note | undefined;
store.prepare("select id from notes").all() as Note[]; // incorrectTypeAnnotations Note[]
store.prepare("select id, body from notes").iterate() as IterableIterator<Note>;
store.prepare("select id, body from notes").all() as Array<Note>;
store.prepare<[], number>("select id from notes").pluck().all();
store.prepare("select id, body from notes").raw().all() as [number, string][];
store.prepare("select id from notes").expand().get() as { notes: { id: number } };
store.prepare("select id from notes").safeIntegers().get() as { id: bigint };
export const pluckedElsewhere = store.prepare<[], number>("select id from notes");
