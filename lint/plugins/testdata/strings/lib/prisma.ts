// Stands in for the client that `prisma generate` writes, with the types that it gives these methods.
import type { Sql } from "@prisma/client/runtime/client";

export * as Prisma from "./prisma_namespace.ts";
export interface Client {
  $queryRaw<T = unknown>(query: TemplateStringsArray | Sql, ...values: any[]): Promise<T>;
  $executeRaw<T = unknown>(query: TemplateStringsArray | Sql, ...values: any[]): Promise<number>;
  $queryRawUnsafe<T = unknown>(query: string, ...values: any[]): Promise<T>;
  $executeRawUnsafe<T = unknown>(query: string, ...values: any[]): Promise<number>;
  $transaction<T>(work: (tx: Client) => Promise<T>): Promise<T>;
}
export const prisma: Client = (globalThis as any).prisma;
