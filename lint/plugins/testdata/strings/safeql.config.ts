import betterSqlite3 from "@safeql/lint/plugins/better-sqlite3";
import bunSqlite from "@safeql/lint/plugins/bun-sqlite";
import d1 from "@safeql/lint/plugins/d1";
import denoPostgres from "@safeql/lint/plugins/deno-postgres";
import denoSqlite from "@safeql/lint/plugins/deno-sqlite";
import drizzle from "@safeql/lint/plugins/drizzle";
import expoSqlite from "@safeql/lint/plugins/expo-sqlite";
import knex from "@safeql/lint/plugins/knex";
import libsql from "@safeql/lint/plugins/libsql";
import neon from "@safeql/lint/plugins/neon";
import nodeSqlite from "@safeql/lint/plugins/node-sqlite";
import pg from "@safeql/lint/plugins/pg";
import pgPromise from "@safeql/lint/plugins/pg-promise";
import pglite from "@safeql/lint/plugins/pglite";
import prisma from "@safeql/lint/plugins/prisma";
import slonik from "@safeql/lint/plugins/slonik";

const postgres = (plugin, ...include) => ({ definitions: "postgres.sql", plugins: [plugin], include });
const sqlite = (plugin, ...include) => ({ definitions: "sqlite.sql", plugins: [plugin], include });

export default {
  connections: [
    postgres(pg(), "pg.ts", "pg_*.cjs", "look_alikes.ts"),
    postgres(pgPromise(), "pg_promise.ts", "look_alikes.ts"),
    postgres(pglite(), "pglite.ts"),
    postgres(neon(), "neon*.ts"),
    postgres(prisma(), "prisma.ts"),
    postgres(drizzle(), "drizzle.ts", "drizzle_exported.ts", "look_alikes.ts"),
    postgres(knex(), "knex.ts"),
    postgres(denoPostgres(), "deno_postgres.ts"),
    { ...postgres(slonik(), "slonik.ts"), overrides: { types: { int8: "number" } } },
    sqlite(betterSqlite3(), "better_sqlite3.ts", "look_alikes.ts"),
    sqlite(nodeSqlite(), "node_sqlite.ts"),
    sqlite(bunSqlite(), "bun_sqlite.ts", "look_alikes.ts"),
    sqlite(d1(), "d1.ts", "durable_object.ts"),
    sqlite(libsql(), "libsql.ts"),
    sqlite(expoSqlite(), "expo_sqlite.ts", "look_alikes.ts"),
    sqlite(denoSqlite(), "deno_sqlite.ts"),
    { ...sqlite(drizzle(), "drizzle_sqlite.ts"), dialect: "sqlite" },
    { ...sqlite(knex(), "knex_sqlite.ts"), dialect: "sqlite" },
  ],
};
