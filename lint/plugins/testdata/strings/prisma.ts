import { empty, join, sqltag } from "@prisma/client/runtime/client";
import { Prisma, prisma } from "./lib/prisma.ts";
import { column, flag } from "./lib/setup.ts";

interface User { id: number; name: string }
const ids: number[] = [1, 2];

await prisma.$queryRaw<User[]>`select id, name from users where id = ${1}`;
await prisma.$queryRaw<User>`select id, name from users`; // incorrectTypeAnnotations
await prisma.$queryRaw`select id from users`; // missingTypeAnnotations
await prisma.$queryRaw<{ count: bigint }[]>`select count(*) from users`;
await prisma.$executeRaw`update users set nope = 1`; // invalidQuery nope
await prisma.$transaction((tx) => tx.$executeRaw`update users set nope = 1`); // invalidQuery nope

await prisma.$queryRaw<User[]>(Prisma.sql`select id, name from users where id = ${1}`);
await prisma.$queryRaw<User[]>(Prisma.sql`select id from users`); // incorrectTypeAnnotations User[]
await prisma.$executeRaw(Prisma.sql`update users set nope = 1`); // invalidQuery nope
const held = Prisma.sql`select id, name from users`;
await prisma.$queryRaw<User[]>(held);
await prisma.$queryRaw(Prisma.raw("select nope from users")); // invalidQuery nope

await prisma.$queryRaw<User[]>`select id, name from users where id in (${Prisma.join(ids)})`;
await prisma.$executeRaw`delete from users where id in (${Prisma.join([true])})`; // invalidQuery true
await prisma.$queryRaw<User[]>`select id, name from users ${flag ? Prisma.sql`where id = ${1}` : Prisma.empty}`;
await prisma.$executeRaw`delete from users ${flag ? Prisma.sql`where nope = ${1}` : Prisma.empty}`; // invalidQuery nope
await prisma.$queryRaw<User[]>`select id, name from users where ${Prisma.join([Prisma.sql`id = ${1}`, Prisma.sql`age > ${2}`], " and ", "(", ")")}`;
await prisma.$executeRaw`insert into posts (user_id, title) values ${Prisma.join(ids.map((id) => Prisma.sql`(${id}, 'a')`))}`;
await prisma.$queryRaw<User[]>`select id, name from users order by ${Prisma.raw(flag ? "id" : "name")}`;
await prisma.$executeRaw`delete from ${Prisma.raw("nope")}`; // invalidQuery nope
await prisma.$executeRaw`select ${Prisma.raw(column)} from users`; // skipped
await prisma.$executeRaw`delete from users where id in (${join([0])}) ${flag ? sqltag`and age = ${1}` : empty}`;
export const given = (where: Prisma.Sql) => prisma.$executeRaw`delete from users where ${where}`; // skipped
export const listed = (all: Prisma.Sql[]) => prisma.$executeRaw`delete from users where ${Prisma.join(all, " and ")}`; // skipped

await prisma.$queryRawUnsafe<User[]>("select id, name from users where id = $1 and name = $2", 1, "a");
await prisma.$queryRawUnsafe("select id from users where id = any($1)", ids);
await prisma.$queryRawUnsafe("select id from users where id in ($1, $2)", ...ids);
await prisma.$queryRawUnsafe<User[]>("select id from users"); // incorrectTypeAnnotations User[]
await prisma.$queryRawUnsafe("select id from users") as User[]; // incorrectTypeAnnotations User[]
await prisma.$queryRawUnsafe("select id from users where id = $1 and age = $2", [1, 2]); // invalidQuery ~ takes 2 values
await prisma.$executeRawUnsafe("update users set age = $1 where id = 0", true); // invalidQuery true
await prisma.$executeRawUnsafe("select 1; select 2");
await prisma.$executeRawUnsafe("update users set meta = $1 where id = 0", { a: 1 });
