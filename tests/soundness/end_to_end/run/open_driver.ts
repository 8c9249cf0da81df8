import { createRequire } from "node:module";
import { join } from "node:path";
import * as clients from "../../../../client/mod.ts";
import { loadJsrDriver } from "../../../drivers/jsr_drivers.ts";
import type { DriverName } from "../drivers.ts";
import type { Job } from "../trial.ts";

type Opener = (url: string, job: Job) => Promise<clients.Client>;

/** No runtime has every driver, so the bundler and the type checker must not follow these imports. */
const load = (specifier: string) => import(specifier);

const postgresJs = (specifier: string): Opener => async (url) => {
  const { default: postgres } = await load(specifier);
  return clients.createPostgresJsClient(
    postgres(url, { max: 1, onnotice() {} }),
  );
};

const OPENERS: Record<DriverName, Opener> = {
  async "pg"(url) {
    const driver = new (await load("pg")).Client(url);
    await driver.connect();
    return clients.createPgClient(driver);
  },
  "postgres-js-3": postgresJs("postgres-3"),
  "postgres-js-4": postgresJs("postgres"),
  async "pglite"() {
    const { PGlite } = await load("@electric-sql/pglite");
    return clients.createPgliteClient(new PGlite());
  },
  async "bun"(url) {
    const { SQL } = await load("bun");
    return clients.createBunSqlClient(new SQL(url, { max: 1 }));
  },
  async "deno-postgres"(url) {
    const { Client } = (await loadJsrDriver("postgres")).module;
    // Over TCP, each query with parameters waits some 40 ms for an acknowledgement.
    const asker = new Client(`${url}?sslmode=disable`);
    const { rows } = await asker.queryArray("show unix_socket_directories");
    const { port, username: user, pathname } = new URL(url);
    const driver = new Client({
      host_type: "socket",
      hostname: rows[0][0],
      port,
      user,
      database: pathname.slice(1),
    });
    await driver.connect();
    return clients.createDenoPostgresClient(driver);
  },
  async "deno-sqlite"() {
    const { Database } = (await loadJsrDriver("sqlite")).module;
    return clients.createDenoSqliteClient(new Database(":memory:"));
  },
  async "node-sqlite"() {
    const { DatabaseSync } = await load("node:sqlite");
    return clients.createNodeSqliteClient(new DatabaseSync(":memory:"));
  },
  "better-sqlite3"(_, { packages }) {
    const require = createRequire(join(packages!, "package.json"));
    const driver = new (require("better-sqlite3"))(":memory:");
    return Promise.resolve(clients.createBetterSqlite3Client(driver));
  },
  async "bun-sqlite"() {
    const { Database } = await load("bun:sqlite");
    return clients.createBunSqliteClient(new Database(":memory:"));
  },
};

/** A client on one connection to a database that has the job's schema and rows. */
export async function openDriver(job: Job): Promise<clients.Client> {
  const { driver, database } = job;
  const isUrl = typeof database === "string";
  const client = await OPENERS[driver](isUrl ? database : "", job);
  for (const sql of isUrl ? [] : database) await client.run({ sql });
  return client;
}
