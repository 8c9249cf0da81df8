import pgPromise, { type IDatabase, type ITask } from "pg-promise";
import { column, url } from "./lib/setup.ts";

interface User { id: number; name: string }
const pgp = pgPromise();
const db = pgp(url);

await db.one("select nope from users"); // invalidQuery nope
await db.oneOrNone("select nope from users"); // invalidQuery nope
await db.many("select nope from users"); // invalidQuery nope
await db.manyOrNone("select nope from users"); // invalidQuery nope
await db.any("select nope from users"); // invalidQuery nope
await db.none("update users set nope = 1"); // invalidQuery nope
await db.query("select nope from users"); // invalidQuery nope
await db.result("select nope from users"); // invalidQuery nope
await db.multi("select 1; select nope from users"); // invalidQuery nope
await db.multiResult("select 1; select nope from users"); // invalidQuery nope
await db.map("select nope from users", [], (row) => row); // invalidQuery nope
await db.each("select nope from users", null, () => {}); // invalidQuery nope
await db.tx((it) => it.none("selct 1")); // invalidQuery selct
await db.task("tag", (it) => it.tx((inner) => inner.any("selct 1"))); // invalidQuery selct
export const typed = (it: IDatabase<{}> | ITask<{}>) => it.any("selct 1"); // invalidQuery selct
export const untyped = (repo: any) => repo.oneOrNone("select nope from users"); // invalidQuery nope

// What it returns is data.
(await db.any("select id from users")).map(String);
(await db.tx((t) => t.any("select id from users"))).map(String);
(await db.func("generate_series", [1, 2])).map(String);
new pgp.helpers.ColumnSet(["id"]).columns.map((it) => it.name);

// By position
await db.any("select name from users where id = $1 and name = $2", [1, "a"]);
await db.any("select name from users where id = $1", 1);
await db.any("select name from users where created_at < $1", new Date());
await db.any("select name from users where id = $2", ["unused", 1, "unused"]);
await db.any("select name from users", null);
await db.any("select name from users where id = $1 and age = $2", [1]); // invalidQuery ~ takes 2 values
await db.any("select name from users where id = $1", [true]); // invalidQuery true
await db.any("select name from users where id = any($1) and tags && $2", [[1, 2], ["a"]]);
await db.any("select name from users where $1 is null or name = $1", ["a"]);
await db.any("select now() - interval $1", ["1 day"]); // skipped
await db.any({ text: "select name from users where id = $1", values: [1] });
await db.any({ name: "by-id", text: "select name from users where id = $1" }, [1]);
await db.any(new pgp.ParameterizedQuery("select name from users where id = $1"), [1]); // skipped

// By name
await db.any("select name from users where id in (${a}, $(b), $<c>, $[d], $/e/, ${ a })", { a: 1, b: 2, c: 3, d: 4, e: 5 });
await db.any("select name from users where id = ${user.id}", { user: { id: 1 } });
await db.any(`select name from users where id = \${id}`, { id: 1, other: 2 });
await db.any("select name from users where id = ${id}", { ids: 1 }); // invalidQuery ${id} ~ Rename the key
await db.any("select name from users where id = $(id)", { id: true }); // invalidQuery
await db.any("select name from users where id = $(id)", [1]); // invalidQuery
await db.none("update users set meta = ${this} where id = 0", { a: 1 });
await db.any("select name from users where id = $(id)", { id: () => 1 });
await db.any("select name from users where id = $1", [{ rawType: true, toPostgres: () => "1" }]); // skipped
export const byType = (user: User) => db.none("update users set name = $(name) where id = $(id)", user);
export const lacking = (user: User) => db.none("update users set bio = $(bio)", user); // invalidQuery $(bio)

// Filters
await db.any("select $1:name from $2~", ["name", "users"]);
await db.any("select $1:name from users", ["nope"]); // invalidQuery
await db.any("select $1:name from users", [["id", "name"]]);
await db.any("select $1:name from users", [["id", "nope"]]); // invalidQuery
await db.any("select $1:name from users", "*");
await db.any<{ userName: string }>("select name as $1:alias from users", "userName");
await db.any("select kind from $1:alias", "audit.events");
await db.any("select $1:name from users", [column]); // skipped
await db.any("select name from users order by id $1:raw, age $2^", ["desc", "asc"]);
await db.any("select name from users where name like '%$1:value%' or name like '$1#%'", ["a"]);
await db.any("select name from users where name like '%$1#%'", [column]); // skipped
await db.any("select name from users where id in ($1:csv) or id in ($2:list)", [[1, 2], [3]]);
await db.any("select nope from users where id in (${ids:csv})", { ids: [1, 2] }); // invalidQuery nope
await db.any("insert into posts (user_id, title) values ($1:csv)", [[1, "a"]]); // skipped
await db.any("insert into posts (${this:name}) values (${this:csv})", { user_id: 1, title: "a" }); // skipped
await db.none("update users set meta = $1:json where id = 0", [[1, 2]]);

// Rows
await db.one<User>("select id, name from users where id = 1");
await db.any<User>("select id, name from users");
await db.query<User[]>("select id, name from users");
await db.query<User>("select id, name from users where id = 1", [], pgp.queryResult.one);
await db.many<User>("select id from users"); // incorrectTypeAnnotations User
await db.one<number>("select count(*) from users", [], (row) => +row.count);
await db.oneOrNone("select id from users where id = 1") as User | null; // incorrectTypeAnnotations User
await db.none("update users set age = $1 where id = 0; delete from posts where id = $2", [1, 0]); // skipped
