import { join, type PrismaPromise, type Sql, sqltag } from "@prisma/client/runtime/client";

// `prisma generate` writes these two signatures, and exports the helpers under `Prisma`.
declare const prisma: {
  $queryRaw<T = unknown>(query: TemplateStringsArray | Sql, ...values: unknown[]): PrismaPromise<T>;
  $executeRaw<T = unknown>(query: TemplateStringsArray | Sql, ...values: unknown[]): PrismaPromise<number>;
};
const Prisma = { sql: sqltag, join };

await prisma.$queryRaw<{ name: string; count: bigint }[]>`select name, count(*) from users where age = ${1} group by name`;
await prisma.$queryRaw`select name from users`; // missingTypeAnnotations
await prisma.$executeRaw`delete from users returning name`;
await prisma.$executeRaw`delete from nope`; // invalidQuery nope
await prisma.$queryRaw<{ name: string }[]>`select name from users ${Prisma.sql`where age = ${1}`}`;
await prisma.$executeRaw`delete from users where user_id in (${Prisma.join([1, 2])})`;
