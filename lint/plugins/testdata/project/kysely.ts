import { type Kysely, type RawBuilder, sql, sql as raw } from "kysely";

declare const db: Kysely<{ users: { user_id: number; name: string } }>;
declare const ids: number[];
declare const text: string;
declare const order: "name" | "age";
declare const filter: RawBuilder<boolean>;

await sql<{ user_id: number; name: string }>`select user_id, name from users`.execute(db);
await raw`select nope from users`.execute(db); // invalidQuery nope
await sql`select name from users`.execute(db); // missingTypeAnnotations
await db.executeQuery(sql`selec 1`.compile(db)); // invalidQuery selec
const held = sql`select nope from users`; // invalidQuery nope
await held.execute(db);
await sql.raw("select nope").execute(db); // invalidQuery nope

await sql<{ name: string }>`select ${sql.ref("u.name")} from ${sql.table("public.users as u")} order by ${sql.id("u", order)}`.execute(db);
await sql<{ name: string }>`select name from users where age = ${sql.val(1)} and role = ${sql.lit("admin")} ${sql.raw("limit 1")}`.execute(db);
await sql<{ name: string }>`select name from users where user_id in (${sql.join(ids)})`.execute(db);
await sql<{ name: string; age: number | null }>`select ${sql.join([sql.ref("name"), sql`age`], sql`, `)} from users`.execute(db);
await sql`select ${sql.ref("nope")} from users`.execute(db); // invalidQuery sql.ref("nope")
await sql`delete from users where role = ${sql.lit("owner")}`.execute(db); // invalidQuery
await sql`delete from users where age = ${sql.val(new Date())}`.execute(db); // invalidQuery new Date()
await sql`select ${sql.join(ids)}, nope from users`.execute(db); // skipped
await sql`select ${sql.raw(text)}, nope from users`.execute(db); // skipped
await sql`select nope where ${filter}`.execute(db); // skipped
await sql`select nope from (${db.selectFrom("users").selectAll()}) u`.execute(db); // skipped

// Fragments inside a builder are left alone.
const accounts = sql<number>`select count(*) from accounts where user_id = users.user_id`; // skipped
await db.selectFrom("users")
  .select([sql<string>`upper(name)`.as("loud"), accounts.as("accounts")])
  .where(sql<boolean>`age > ${1}`)
  .where("user_id", "in", sql<number>`select user_id from accounts where id = users.user_id`) // skipped
  .orderBy(() => sql`select users.name`)
  .execute();
await db.updateTable("users").set({ name: sql`select upper(users.name)` }).execute(); // skipped
export const one = sql<number>`select users.user_id`;
