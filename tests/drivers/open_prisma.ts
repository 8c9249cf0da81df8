import { Buffer } from "node:buffer";
import { PrismaPg } from "@prisma/adapter-pg";
import { getPrismaClient } from "@prisma/client/runtime/client";
import * as compiler from "@prisma/client/runtime/query_compiler_fast_bg.postgresql.mjs";
import { wasm } from "@prisma/client/runtime/query_compiler_fast_bg.postgresql.wasm-base64.mjs";

interface RawPrisma {
  $queryRawUnsafe(sql: string, ...args: unknown[]): PromiseLike<unknown>;
  $disconnect(): Promise<void>;
}

const SCHEMA = `
generator client {
  provider = "prisma-client"
}
datasource db {
  provider = "postgresql"
}`;

/** Prisma's real client, for a schema with no models, so that `prisma generate` need not run. */
export function openPrisma(url: string): RawPrisma {
  const PrismaClient = getPrismaClient({
    previewFeatures: [],
    clientVersion: "7",
    engineVersion: "",
    activeProvider: "postgresql",
    inlineSchema: SCHEMA,
    runtimeDataModel: { models: {}, enums: {}, types: {} },
    parameterizationSchema: { strings: [], graph: "AAAA" },
    compilerWasm: {
      importName: "./query_compiler_fast_bg.js",
      getRuntime: () => Promise.resolve(compiler),
      getQueryCompilerWasmModule: () =>
        WebAssembly.compile(Buffer.from(wasm, "base64")),
    },
  });
  return new PrismaClient({ adapter: new PrismaPg({ connectionString: url }) });
}
