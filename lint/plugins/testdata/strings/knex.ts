import knex, { type Knex } from "knex";
import { column, flag, url } from "./lib/setup.ts";

const store = knex({ client: "pg", connection: url });

await store.raw("selct 1"); // invalidQuery selct
await store.schema.raw("update users set nope = 1"); // invalidQuery nope
await store.transaction((it) => it.raw("update users set nope = 1")); // invalidQuery nope
await store.raw("select nope from users").timeout(1000); // invalidQuery nope
await Promise.all([store.raw("select nope from users")]); // invalidQuery nope
await (flag ? store.raw("select nope from users") : null); // invalidQuery nope
const pending = store.raw("select nope from users"); // invalidQuery nope
export const later = async () => await pending;
export const up = (it: Knex) => it.raw("update users set nope = 1"); // invalidQuery nope
export const find = (it: Knex.Transaction) => it.raw("select u.nope from users u"); // invalidQuery
export const untyped = async (trx: any) => await trx.raw("select nope from users"); // invalidQuery nope
await store.raw<{ rows: { id: number }[] }>("select id from users");
(await store.raw("select id from users")).rows as { id: string }[]; // incorrectTypeAnnotations
await store.raw("select 1; select nope from users"); // invalidQuery nope

// By position
await store.raw("select name from users where id = ? and name = ?", [1, "a"]);
await store.raw("select name from users where id = ?", 1);
await store.raw("select name from users where id = any(?)", [[1, 2]]);
await store.raw("select name from users where id = ? and age = ?", [1]); // invalidQuery ~ takes 2 values
await store.raw("select name from users where id = $1", [1]); // invalidQuery ~ takes 0 values
await store.raw("select name from users where id = ?", [true]); // invalidQuery true
await store.raw("select name from users where meta \\? 'a' and id = ?", [1]);
await store.raw("select name from users where meta ? 'a'"); // invalidQuery
await store.raw("select name from users where bio = 'why?' and id = ?", [1]); // invalidQuery ~ takes 2 values
await store.raw("select ?? from ??", ["users.name", "users"]);
await store.raw("select ?? from users", [["id", "name"]]);
await store.raw("select ?? from users", ["nope"]); // invalidQuery
await store.raw("select ?? from users", [column]); // skipped
await store.raw("select ?? from users", ["name as n"]); // skipped
await store.raw("select name from users where id in ?", [store("posts").select("id")]); // skipped
await store.raw("update users set created_at = ? where id = 0", [store.fn.now()]); // skipped

// By name
await store.raw("select :column: from users where id = :id::int or age = :id", { column: "name", id: 1 });
await store.raw("select name from users where id = :id", { ids: 1 }); // invalidQuery :id ~ Rename the key
await store.raw("select to_char(created_at, 'HH24 :MI:SS'), tags[1:age] from users where id = :id", { id: 1 });
export const unseen = (values: any) => store.raw("select 1 from users where id = ? and bio = 'a:b'", values);

// In a builder, it may use the builder's tables.
await store("users").select(store.raw("count(*) as n")).where(store.raw("age > ?", [1]));
await store("users").whereRaw("exists (?)", [store.raw("select 1 from posts where user_id = users.id")]); // skipped
await store("users").select({ n: store.raw("select count(*) from posts where user_id = users.id").wrap("(", ")") }); // skipped
const hasPosts = store.raw("select 1 from posts where user_id = users.id"); // skipped
await store("users").whereRaw("exists (?)", [hasPosts]);
await store("users").where(flag ? store.raw("(select true from posts where user_id = age limit 1)") : hasPosts); // skipped
const counted = () => store.raw("(select count(*) from posts where user_id = age)"); // skipped
const exists = () => store.raw("select 1 from posts where user_id = users.id"); // skipped
const now = () => store.raw("now()");
await store("users").select(counted(), now()).whereRaw("exists (?)", [exists()]);
store.raw("age > ?", [1]).toString();
