import { DatabaseSync } from "node:sqlite";
import * as sqlite from "node:sqlite";
import { file } from "./lib/setup.ts";

type Note = { id: number; body: string };
const store = new DatabaseSync(file);

store.prepare("selct 1"); // invalidQuery selct
new sqlite.DatabaseSync(file).exec("select 1; selct 2"); // invalidQuery selct
export const typed = (it: DatabaseSync) => it.exec("selct 1"); // invalidQuery selct

store.prepare("select body from notes where id = ? or id = ?1").get(1);
store.prepare("select body from notes where id in (:a, @b, $c, ?)").all({ a: 1, "@b": 2, $c: 3 }, 4);
store.prepare("select body from notes where id = ?").get(1, 2); // invalidQuery ~ takes 1 value
store.prepare("select body from notes where id = ?").get(); /* silent */ // invalidQuery ~ is given 0
store.prepare("select body from notes where id = :id").get({ id: 1, other: 2 }); // invalidQuery ~ no placeholder for "other"
store.prepare("select body from notes where id = :id").get({}); /* silent */ // invalidQuery :id
store.prepare("select body from notes where id = ? and stars = ?").get(1, undefined); // invalidQuery undefined
const lenient = store.prepare("select body from notes where id = :id");
lenient.setAllowUnknownNamedParameters(true);
lenient.get({ id: 1, other: 2 });

store.prepare("select id, body from notes").all() as Note[];
store.prepare("select id from notes").get() as unknown as Note; // incorrectTypeAnnotations Note
const big = store.prepare("select id from notes");
big.setReadBigInts(true);
big.get() as { id: bigint };

export function tags(it: any) {
  // @ts-ignore It came with Node 24.
  const sql = store.createTagStore();
  sql.get`select body from notes where id = ${1}`;
  sql.all`select nope from notes`; // invalidQuery nope
  it.prepare("select id from notes", { readBigInts: true }).get() as { id: bigint };
}
