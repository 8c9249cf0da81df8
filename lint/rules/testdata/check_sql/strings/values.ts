import { db, pool } from "./lib/db.ts";

export function postgres(id: number, name: string, maybe: string | null, anything: any, pair: [number, string], some: number[]) {
  pool.query("select id from users where id = $1 and name = $2 and age > $1", [id, name]);
  pool.query("select id from users where id = $1 and name = $2", [id]); // invalidQuery [id] ~ takes 2 values, but is given 1
  pool.query("select id from users where id = $1", [id, name]); // invalidQuery [id, name] ~ takes 1 value, but is given 2
  pool.query("select id from users where id = $1"); // invalidQuery query ~ is given 0
  pool.query("select id from users where name = '$1'", [name]); // invalidQuery [name] ~ takes 0 values
  pool.query("select id from users where id = $1 and name = $2", [name, name]); // invalidQuery name ~ expects integer
  pool.query("insert into users (id, name) values ($1, $2)", [id, maybe]); // invalidQuery maybe ~ NOT NULL
  pool.query({ text: "select id from users where id = $1", values: [id] });
  pool.query({ text: "select id from users where id = $1", values: [] }); // invalidQuery [] ~ is given 0
  pool.query({ text: "select id from users where id = $1" }, [name]); // invalidQuery name ~ expects integer
  pool.query("select id from users where id = $1 and name = $2", pair);
  pool.query("select id from users where id = $1", pair); // invalidQuery pair ~ is given 2
  pool.query("select id from users where id = $1 and age = $2", some);
  pool.query("select id from users where id = $1 and age = $2", anything);
  pool.query("select id from users where id = any($1)", [some]);
  pool.query("select id from users where id = $1", [id], () => {});
  pool.query("select id from users", () => {});
  pool.query("select id from users", { transaction: anything });
  pool.query("select id from users where id = ?", [id]); // invalidQuery ~ syntax error
  pool.query("select id from users where id = $2", [id, id]); // invalidQuery ~ $1
  const values = [id];
  addMore(values);
  pool.query("select id from users where id = $1 and age = $2", values);

  // A function of the project's own may be on a library that has names.
  pool.query("select id from users where id = ${id} and name = $(name)", { id, name });
  pool.query("select id from users where id = :id and name::text = :name", { id }); // invalidQuery :name ~ Add the key "name"
  pool.query("select id from users where id in ($1:csv)", [some]);
}

export function sqlite(id: number, name: string, flag: boolean, anything: any, user: { id: number; name: string }) {
  db.prepare("select id from users where id = ? and name = ?").get(id, name);
  db.prepare("select id from users where id = ? and name = ?").get([id, name]);
  db.prepare("select id from users where id = ? and name = ?").all(id); // invalidQuery id ~ takes 2 values, but is given 1
  db.prepare("select id from users where name = '?'").all(name); // invalidQuery name ~ takes 0 values
  db.prepare("delete from users where id = ?").run(); // invalidQuery run ~ is given 0
  db.prepare("select id from users where id = ?").bind(id).get();
  db.prepare("select id from users where id = ?").pluck().get(id, id); // invalidQuery id, id
  db.prepare("select id from users where id = ?").get(name); // invalidQuery name ~ expects integer
  db.prepare("select id from users where id = ?").get(flag); // invalidQuery flag ~ cannot send
  db.prepare("select id from users where id = ? and age = ?").get(anything);

  db.prepare("select id from users where id = :id and name = @name and age > $id").get({ id, name, more: 1 });
  db.prepare("select id from users where id = :id and name = :name").get(user);
  db.prepare("select id from users where id = :id and name = :name").get({ ...anything, id });
  db.prepare("select id from users where id = :id and name = :name").get({ id, nmae: name }); // invalidQuery :name ~ "nmae" to "name"
  db.prepare("select id from users where id = :id").get({ ":id": id }); // invalidQuery :id ~ ":id" to "id"
  db.prepare("select id from users where age = :age").get(user); // invalidQuery :age ~ No value
  db.prepare("select id from users where id = :id").get({ id: name }); // invalidQuery name ~ expects integer
  db.prepare("select id from users where id = :id").get(id); // invalidQuery :id ~ Pass an object
  db.prepare("select id from users where id = ?1 or age = ?1").get({ 1: id });
  db.prepare("select id from users where id = ? and name = :name").get(id, { name });

  const named: Record<string, unknown> = { id };
  let q = "select id from users where id = :id";
  if (name) {
    q += " and name = :name";
    named.name = name;
  }
  db.prepare(q).all(named);

  const optional: Record<string, unknown> = {};
  if (name) optional.name = name;
  db.prepare(`select id from users ${name ? "where name = :name" : ""}`).all(optional);

  const byId = db.prepare("select id from users where id = ?");
  byId.get(id);
  byId.all(id, id); // invalidQuery id, id
  return () => byId.get(name); // invalidQuery name
}

export class Users {
  private readonly remove = db.prepare("delete from users where id = ?");
  private statements: Record<string, any> = {};
  private changing = db.prepare("select 1");

  delete(id: number) {
    this.remove.run(id);
    this.remove.run(); // invalidQuery run
    this.statements.add ??= db.prepare("insert into teams values (?, ?)");
    this.statements.add.run(id); // invalidQuery id ~ takes 2 values
    this.changing = db.prepare("select ? as n");
    this.changing.get(1);
  }
}
