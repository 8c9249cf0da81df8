import { DurableObject } from "cloudflare:workers";

type Note = { id: number; body: string };

export class Notes extends DurableObject {
  store = this.ctx.storage.sql;

  work(stars?: number) {
    this.ctx.storage.sql.exec("selct 1"); // invalidQuery selct
    this.store.exec("select 1; selct 2"); // invalidQuery selct
    this.store.exec("update notes set stars = ? where id = ?", stars, 0);
    this.store.exec("update notes set stars = ? where id = ?", 1); // invalidQuery ~ takes 2 values
    this.store.exec("update notes set stars = ?", 1n); // invalidQuery 1n
    this.store.exec<Note>("select id, body from notes").toArray();
    this.store.exec<Note>("select id from notes").one(); // incorrectTypeAnnotations Note
    this.store.exec("select id from notes").one() as Note; // incorrectTypeAnnotations Note
    this.store.exec("select id from notes").toArray() as Note[]; // incorrectTypeAnnotations Note[]
    this.store.exec("select id, body from notes").raw<[number, string]>();
    this.store.exec("select 1; select body from notes where id = ?", 1); // skipped
  }
}
export const typed = (state: DurableObjectState) => state.storage.sql.exec("selct 1"); // invalidQuery selct
export const storage = (it: SqlStorage) => it.exec("selct 1"); // invalidQuery selct
