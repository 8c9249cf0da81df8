import { aliasedTable, and, between, desc, eq, inArray, isNull, not, or, type SQL, sql } from "drizzle-orm";
import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import { alias, pgEnum } from "drizzle-orm/pg-core";
import { orm as db } from "./lib/orm.ts";
import { column, flag } from "./lib/setup.ts";
import * as schema from "./lib/tables.ts";
import { adults, events, jobs, missing, posts, users } from "./lib/tables.ts";

type User = { id: number; name: string };
const ids: number[] = [1, 2];

await db.execute<User>(sql`select id, name from users where id = ${1}`);
await db.execute<User>(sql`select id from users`); // incorrectTypeAnnotations User
await db.execute<{ created_at: string }>(sql`select created_at from users`);
await db.execute(sql`select name from users where id = ${true}`); // invalidQuery true
await db.execute("select nope from users"); // invalidQuery nope
await db.execute(sql.raw("select nope from users")); // invalidQuery nope
await db.execute(sql`select 1; select nope from users`); // invalidQuery nope
await db.transaction((it) => it.execute(sql`selct 1`)); // invalidQuery selct
export const typed = (it: NodePgDatabase) => it.execute(sql`selct 1`); // invalidQuery selct
export const untyped = (tx: any) => tx.execute(sql`select nope from users`); // invalidQuery nope

// Tables and columns
await db.execute<User>(sql`select ${users.id}, ${users.fullName} from ${users} order by ${users.createdAt}`);
await db.execute(sql`select ${users.stale} from ${users}`); // invalidQuery
await db.execute(sql`select ${users.id} from ${users} u`); // invalidQuery
await db.execute(sql`update ${users} set ${users.age} = 1`); // invalidQuery
await db.execute(sql`select ${schema.posts.userId} from ${schema.posts}`);
await db.execute(sql`select ${events.kind}, ${adults.name} from ${events}, ${adults}`);
await db.execute(sql`select ${jobs.runAt} from ${jobs}`);
await db.execute(sql`select 1 from ${missing}`); // invalidQuery ~ app_missing
const author = alias(users, "author");
const log = aliasedTable(events, "log");
await db.execute(sql`select ${author.fullName}, ${log.kind} from ${users} ${author}, ${events} as ${log}`);
await db.execute(sql`select ${author.id} from ${author}`); // invalidQuery ~ "author" does not exist
const { age } = users;
await db.execute(sql`select ${age} from ${users}`); // skipped
await db.execute(sql`select id from ${flag ? users : posts}`);
export const anyTable = (table: typeof users) => db.execute(sql`select 1 from ${table}`); // skipped
export const anyColumn = (key: "id" | "age") => db.execute(sql`select ${users[key]} from ${users}`); // skipped

// Helpers
await db.execute(sql`select ${sql.identifier("name")} from users ${sql.raw("order by id")} ${sql.empty()}`);
await db.execute(sql`select ${sql.identifier("nope")} from users`); // invalidQuery
await db.execute(sql`select ${sql.identifier(flag ? "id" : "name")} from users`);
await db.execute(sql`select ${sql.identifier(column)} from users`); // skipped
await db.execute(sql`select ${sql.raw(column)} from users`); // skipped
await db.execute(sql`select name from users where id in ${ids} or id in ${[1, 2]}`);
await db.execute(sql`select name from users where id = any(${ids})`); // invalidQuery
await db.execute(sql`select name from users where id = any(${sql.param(ids)})`);
await db.execute(sql`select name from users where id in (${sql.join(ids.map((id) => sql`${id}`), sql`, `)})`);
await db.execute(sql`select ${sql.join([users.id, users.age], sql.raw(", "))} from ${users}`);
await db.execute(sql`select name from users ${flag ? sql`where id = ${1}` : undefined}`);
await db.execute(sql`select name from users ${sql`where id = ${1}`.if(flag)}`); // skipped
await db.execute(sql`update users set bio = ${undefined} where id = 0`); // invalidQuery
await db.execute(sql`select name from ${users} where ${eq(users.createdAt, new Date())} order by ${desc(users.id)}`);
await db.execute(sql`select name from ${users} where ${eq(users.tags, ["a"])} and ${inArray(users.id, ids)}`);
await db.execute(sql`select name from ${users} where ${and(between(users.age, 1, 2), or(not(isNull(users.id)), flag ? eq(users.id, 1) : undefined))}`);
await db.execute(sql`select name from ${users} where ${and(eq(users.id, 1), eq(posts.id, 1))}`); // invalidQuery
await db.execute(sql`select name from users where id in ${db.select({ id: posts.id }).from(posts)}`); // skipped
await db.execute(sql`insert into posts (user_id, title) values ${ids}`); // skipped
const pairs = ids.map((id) => sql`(${id}, 'a')`);
await db.execute(sql`insert into posts (user_id, title) values ${sql.join(pairs, sql`, `)}`);
export const mood = () => db.execute(sql`select 'calm'::${pgEnum("mood", ["calm"])}`); // skipped
const optional = flag ? undefined : eq(users.id, 1);
await db.execute(sql`select name from ${users} where ${and(eq(users.age, 1), optional)}`); // skipped
await db.execute(sql`select 1 from ${users}, ${posts} where ${eq(users.id, posts.userId)} and ${eq(users.id, sql`1`)}`);
await db.execute(sql`select 1 from ${users} where ${eq(users.id, posts.userId)}`); // invalidQuery
export const given = (where?: SQL) => db.execute(sql`select name from users where ${where}`); // skipped
const grown = sql`select name from`;
grown.append(sql` users`);
await db.execute(grown); // skipped

// In a builder, a template may use the builder's tables.
await db.select({ n: sql<number>`length(name)` }).from(users).where(sql`age > ${1}`);
await db.select({ n: sql`(select count(*) from posts where user_id = users.id)` }).from(users); // skipped
await db.insert(posts).values({ id: sql`default`, userId: 1, title: "a" });
await db.select({ id: users.id }).from(users).where(eq(users.id, sql.placeholder("id"))).prepare("p").execute({ id: 1 });
(await db.transaction(async () => new Map<string, number>())).get("a key");
export const saved = (tx: any) => tx.insert(posts).values({ text: "select nope from users" }); // skipped
