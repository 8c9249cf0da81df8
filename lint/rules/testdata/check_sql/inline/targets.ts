import { sql, type Tag, type Wrapper } from "./lib/db.ts";

declare const db1: { sql: Tag };
declare const db2: { sql: Tag };
declare const db: { $queryRaw: Tag; $executeRaw: Tag; $other: Tag; queryOne: Wrapper; queryTwo: Wrapper };
declare const prisma: typeof db;
declare const conn: { many: Wrapper; any: Wrapper };
declare const [html, mysql, q]: Tag[];
declare const [batch1, batch12, spread]: Wrapper[];
declare function connect(): { sql: Tag };
declare function using(schema: unknown): Tag;

const query = sql`SELECT * FROM posts`; // missingTypeAnnotations sql ~ { id: number; author_id: number; title: string; body: string | null }
sql<{ id: number; name: string; }>`SELECT id, name FROM users`;
html`select nope`;
mysql`select nope`;
String.raw`select nope`;

// Each connection has its own schema.
db1.sql<{ name: string }>`select name from users`;
db1.sql`select total from invoices`; // invalidQuery invoices
db2.sql<{ total: string }>`select total from invoices`;
db2.sql`select name from users`; // invalidQuery users

// Globs and regular expressions match the whole name.
db.$queryRaw`select nope`; // invalidQuery nope
db.$executeRaw`select nope`; // invalidQuery nope
db.$other`select nope`;
prisma.$queryRaw<{ name: string }[]>`select name from users`;
prisma.$executeRaw`select nope`; // invalidQuery nope
prisma.$other`select nope`;
batch1(q`select nope`); // invalidQuery nope
batch12(q`select nope`);

// The ways to write a name.
db1!.sql`select nope`; // invalidQuery nope
(db1 as { sql: Tag }).sql`select nope`; // invalidQuery nope
db1["sql"]`select nope`; // invalidQuery nope
db1
  .sql`select nope`; // invalidQuery nope
connect().sql`select nope`; // invalidQuery nope
using({ id: 1 })<{ id: number }>`select id from users`;
using(null)`select nope`; // invalidQuery nope
export class Repository {
  constructor(private store: { sql: Tag }, private db1: { sql: Tag }) {}
  find() {
    this.store.sql`select nope`; // invalidQuery nope
    return this.db1.sql`select nope`; // invalidQuery nope
  }
}

// A wrapper takes the annotation.
db.queryOne<{name: string }>(
  sql`SELECT name FROM users WHERE id = ${1}`
);
db.queryOne(q`select name from users`); // missingTypeAnnotations db.queryOne
db.queryOne<{ name: number }>(q`select name from users`); // incorrectTypeAnnotations { name: number }
db?.queryOne(q`select nope`); // invalidQuery nope
db.queryOne?.(q`select nope`); // invalidQuery nope
db.queryOne(sql<{ name: string }>`select name from users`);
db.queryTwo(q`select nope`);
conn.many<{ name: string }[]>(q`select name from users`, { timeout: 1 });
conn.any<{ name: string }>(q`select name from users`); // incorrectTypeAnnotations ~ { name: string }[]
db.queryOne<{ name: string | null }>(Math.random() ? q`select name from users` : q`select nick as name from users`);

// maxDepth counts arrays and spreads.
db.queryOne([q`select nope`]);
batch1([q`select nope`]); // invalidQuery nope
batch1(...[q`select nope`]);
spread(...[q`select nope`]); // invalidQuery nope
spread(...[[q`select nope`]]);
batch1([q`delete from posts`, q`delete from users`]);
