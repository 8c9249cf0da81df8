import postgres, { type Fragment, type Sql } from "postgres";
import { adults, COLUMNS, database as sql } from "./connections.ts";

interface User { name: string; age: number | null; role: "admin" | "member" }
declare const user: User;
declare const users: User[];
declare const patch: Partial<User>;
declare const ids: number[];
declare const flag: boolean;
declare const text: string;
declare const order: "name" | "age";
declare const typo: "name" | "nope";
declare const filter: Fragment;

// Any value of the type, under any name.
await sql<{ user_id: number; name: string }[]>`select user_id, name from users`;
await sql<{ count: string }[]>`select count(*) from users`;
await sql<{ user_id: number; name: number }[]>`select u.*, length(name) as name from (select user_id, name from users) u`;
await sql`select 1 as name, u.* from (select name from users) u`; // invalidQuery ~ Duplicate column
await sql`select nope from users`; // invalidQuery nope
await sql`selec 1`; // invalidQuery selec
export const slip = () => sql`selct 1`; // invalidQuery selct
await sql`select name from users`; // missingTypeAnnotations
await sql<{ name: string }>`select name from users`; // incorrectTypeAnnotations
await sql.begin(async (tx) => {
  await tx`select nope from users`; // invalidQuery nope
  await tx.savepoint((point) => point`delete from nope`); // invalidQuery nope
});
const reserved = await sql.reserve();
await reserved`select nope from users`; // invalidQuery nope
export const find = (q: Sql) => q`select nope from users`; // invalidQuery nope
export const open = (deps: { q: postgres.TransactionSql }) => deps.q`select nope`; // invalidQuery nope
export const maybe = (q?: Sql) => q!`select nope`; // invalidQuery nope

// Identifiers.
const table = "public.users";
await sql<{ name: string }[]>`select ${sql("name")} from ${sql(table)}`;
await sql<{ name: string; age: number | null }[]>`select ${sql(["name", "age"])} from users`;
await sql<{ name: string; age: number | null }[]>`select ${sql("name", "age")} from users`;
await sql<{ name: string; age: number | null }[]>`select ${sql(COLUMNS)} from users`;
await sql<{ name: string }[]>`select name from users order by ${sql(order)}`;
await sql<{ count: string }[]>`select count(${sql(order)}) from users group by ${sql(order)} having ${sql(order)} is null`;
await sql`select ${sql("Name")} from users`; // invalidQuery sql("Name")
await sql`select 1 from users order by ${sql(typo)}`; // invalidQuery sql(typo)
await sql`select ${sql(text)}, nope from users`; // skipped
await sql`select ${sql(text)} from nope`; // invalidQuery nope
const alias = sql("name");
await sql<{ name: string }[]>`select ${alias} from users`;
const grown = ["name"];
grown.push(text);
await sql`select ${sql(grown)} from users`; // skipped

// Objects.
const columns: (keyof User)[] = ["name", "age"];
await sql`insert into users ${sql(user)}`;
await sql`insert into users ${sql(user, "name", "age")}`;
await sql`insert into users ${sql(users, ...COLUMNS)}`;
await sql`insert into users ${sql(users, columns)} on conflict (user_id) do update set ${sql(user, "age")}`;
await sql<{ user_id: number }[]>`insert into users ${sql({ name: "a", settings: sql.json({}) })} returning user_id`;
await sql`update users set ${sql(user, "name")} where user_id = ${1}`;
await sql`update users set ${sql(patch)} where user_id = ${1}`;
await sql`with a as (select 1) update users set age = (select 2), ${sql({ name: "b" })}`;
await sql<{ a: string }[]>`select ${sql({ a: 1 })}`;
await sql`insert into users ${sql({ name: "a", nope: 1 })}`; // invalidQuery
await sql`insert into users ${sql(user, "age")}`; // invalidQuery
await sql`insert into users ${sql({ name: "a", age: new Date() })}`; // invalidQuery new Date()
await sql`update users set ${sql({ role: "owner" as const })}`; // invalidQuery
declare const nameless: { name: string | null };
await sql`update users set ${sql(nameless)}`; // invalidQuery nameless
declare const bag: Record<string, string>;
await sql`insert into users ${sql(bag)}`; // skipped

// Lists.
const pairs = [[1, "a"], [2, "b"]];
await sql<{ name: string }[]>`select name from users where user_id in ${sql(ids)}`;
await sql<{ name: string }[]>`select name from users where name not in ${sql(["a", "b"])}`;
await sql<{ name: string }[]>`select name from users where user_id in ${sql([])}`;
await sql`insert into users (age, name) values ${sql(pairs)}`;
await sql`insert into users (age, name) values ${sql([1, "a"])}`;
await sql`select 1 from users where user_id in ${sql([new Date()])}`; // invalidQuery new Date()
await sql`insert into users (name) values ${sql(pairs)}`; // invalidQuery
await sql`insert into numbers values ${sql(ids)}`; // skipped
await sql`select from users where tags in ${sql(ids.map((id) => id ? ["a"] : null))}`; // skipped

// JSON, unsafe text and fragments.
await sql`update users set settings = ${sql.json({ dark: true })}`;
await sql`update users set age = ${sql.json(1)}`; // invalidQuery
await sql<{ "?column?": number | null }[]>`select ${sql.typed(1, 23)}`;
await sql`delete from users where user_id = ${sql.typed("1", 25)}`; // invalidQuery
await sql<{ name: string }[]>`select ${sql.unsafe("name")} from users`;
await sql`select ${sql.unsafe("nope")} from users`; // invalidQuery
await sql`select ${sql.unsafe(text)}, nope from users`; // skipped
await sql.unsafe("select name from users where user_id = $1", [1]);
await sql.unsafe("select nope from users"); // invalidQuery nope
await sql<{ name: string }[]>`select name from users where ${adults} ${flag ? sql`and name = ${text}` : sql``}`;
await sql<{ name: string }[]>`select name from users u where exists (${sql`select from accounts where user_id = u.user_id`})`;
const owned = sql`select from accounts where user_id = u.user_id`;
await sql<{ name: string }[]>`select name from users u where exists (${owned})`;
await sql<{ name: string }[]>`select name from users ${[sql`where age > ${1}`, sql`limit 1`]}`;
await sql`select name from users where ${flag ? sql`nope` : sql`true`}`; // invalidQuery nope
await sql`select nope from users where ${filter}`; // skipped
await sql`select nope from users ${ids.map((id) => sql`and ${id}`)}`; // skipped

// Modifiers.
await sql<[number, string][]>`select user_id, name from users`.values();
await sql<[number, number][]>`select a.user_id, u.user_id from accounts a, users u`.values();
await sql`select name from users`.raw();
await sql`select 1; select 2`.simple();
await sql`select 1; select nope`.simple(); // invalidQuery nope
await sql`select 1; select 2`; // invalidQuery
await sql<{ name: string }[]>`select name from users`.then((rows) => rows.values());
