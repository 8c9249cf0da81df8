import { DatabaseSync } from "node:sqlite";
import { PGlite } from "@electric-sql/pglite";
import BetterSqlite3 from "better-sqlite3";
import { SQL } from "bun";
import { Database } from "bun:sqlite";
import pg from "pg";
import postgres4 from "postgres";
import postgres3 from "postgres-3";
import * as safeql from "@safeql/client";

const { sql } = safeql;
declare const url: string;

const sync: safeql.SyncClient[] = [
  safeql.createNodeSqliteClient(new DatabaseSync(url)),
  safeql.createBetterSqlite3Client(new BetterSqlite3(url)),
  safeql.createBunSqliteClient(new Database(url)),
];
const async: safeql.AsyncClient[] = [
  safeql.createPgClient(new pg.Pool()),
  safeql.createPgClient(new pg.Client()),
  safeql.createPgClient(await new pg.Pool().connect()),
  safeql.createPostgresJsClient(postgres3(url)),
  safeql.createPostgresJsClient(await postgres3(url).reserve()),
  safeql.createPostgresJsClient(postgres4(url)),
  safeql.createPostgresJsClient(postgres4(url, { types: { bigint: postgres4.BigInt } })),
  safeql.createPgliteClient(new PGlite()),
  safeql.createBunSqlClient(new SQL(url)),
];
postgres3(url).begin(async (tx) => safeql.createPostgresJsClient(tx));
postgres4(url).begin(async (tx) => safeql.createPostgresJsClient(tx));
new PGlite().transaction(async (tx) => safeql.createPgliteClient(tx));
new SQL(url).begin(async (tx) => safeql.createBunSqlClient(tx));

const clients: safeql.Client[] = [...sync, ...async];
const query = sql<{ id: number }>`select 1 as id`;
sync[0].all(query) satisfies { id: number }[];
(await clients[0].transaction(async (tx) => await tx.all(query))) satisfies { id: number }[];
for await (const row of clients[0].iterate(query)) row.id satisfies number;
safeql.createPgClient(new pg.Pool()).driver.totalCount satisfies number;
new pg.Pool().query(sql`select ${1}`);
new pg.Pool().query<{ id: number }>(query);

// @ts-expect-error: the row has no such column
sync[0].all(query)[0].name;
// @ts-expect-error: synchronous code cannot take a Postgres client
async[0] satisfies safeql.SyncClient;
// @ts-expect-error: another driver's object
safeql.createPostgresJsClient(new pg.Pool());
// @ts-expect-error: another driver's object
safeql.createPgClient(postgres4(url));
