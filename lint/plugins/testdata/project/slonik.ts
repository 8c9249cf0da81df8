import { createSqlTag, type FragmentSqlToken, sql } from "slonik";
import { z } from "zod";

declare const ids: number[];
declare const flag: boolean;
declare const text: string;
declare const filter: FragmentSqlToken;
const tag = createSqlTag({ typeAliases: { id: z.object({ id: z.number() }), void: z.object({}).strict() } });

sql.unsafe`select name from users`;
sql.unsafe`select nope from users`; // invalidQuery nope
sql.fragment`nope nope`;
tag.typeAlias("id")`select id from accounts`;
tag.typeAlias("void")`delete from accounts`;
tag.typeAlias("id")`select nope from accounts`; // invalidQuery nope
tag.typeAlias("id")`select name as id from users`; // pluginError "id"

// A schema may be wider than the result, refine it or transform it.
export const Name = z.object({ name: z.string().min(1) });
sql.type(Name)`select name from users`;
sql.type(z.object({ name: z.string().nullable(), role: z.string() }))`select name, role from users`;
sql.type(z.object({ role: z.enum(["admin", "member"]), tags: z.array(z.string()) }))`select role, tags from users`;
sql.type(z.object({ name: z.string().transform((name) => name.length) }))`select name from users`;
sql.type(z.object({ settings: z.object({ dark: z.boolean() }).nullable() }))`select settings from users`;
sql.type(z.looseObject({ name: z.string() }))`select name, age from users`;
sql.type(Name)`select age as name from users`; // pluginError Name
sql.type(Name)`select name, age from users`; // pluginError Name
const named = sql.type(Name);
export const query = named`select user_id from users`; // pluginError named

sql.unsafe`update users set settings = ${sql.jsonb({})}, token = ${sql.uuid("1-2-3-4-5")}, born = ${sql.date(new Date())}, tags = ${sql.array(["a"], "text")}`;
sql.unsafe`select ${sql.json({})} -> 'a' as a, ${sql.timestamp(new Date())} + ${sql.interval({ days: 1 })} as b, length(${sql.binary(Buffer.of())})`;
sql.unsafe`select from users where user_id = any(${sql.array(ids, sql.fragment`int[]`)}) and role = ${sql.literalValue("admin")}`;
sql.unsafe`insert into users (age, name) select * from ${sql.unnest([[1, "a"]], ["int4", "text"])}`;
sql.unsafe`update users set age = ${sql.jsonb(1)}`; // invalidQuery
sql.unsafe`select from users where age = ${sql.date(new Date())}`; // invalidQuery
sql.unsafe`select from users where age = any(${sql.array(["a"], "text")})`; // invalidQuery
sql.type(Name)`select ${sql.identifier(["users", "name"])} from ${sql.identifier(["users"])}`;
sql.unsafe`select ${sql.identifier(["nope"])} from users`; // invalidQuery sql.identifier(["nope"])

const adults = sql.fragment`age >= ${18}`;
sql.type(Name)`select name from users where ${adults} ${flag ? sql.fragment`limit 1` : sql.fragment``}`;
sql.type(Name)`select name from users where user_id in (${sql.join(ids, sql.fragment`, `)})`;
sql.type(Name)`select name from users where ${sql.join([adults, sql.fragment`name = ${text}`], sql.fragment` and `)}`;
sql.type(Name)`select name from users where ${sql.and([adults, flag && sql.fragment`name = ${text}`])}`;
sql.unsafe`select from users where ${sql.or([adults, flag && sql.fragment`nope`])}`; // invalidQuery nope
sql.unsafe`select nope where ${filter}`; // skipped
sql.unsafe`select ${sql.identifier([text])}, nope from users`; // skipped
