import assert from "node:assert/strict";
import process from "node:process";
import { DatabaseSync } from "node:sqlite";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import postgres4 from "postgres";
import postgres3 from "postgres-3";
import {
  createDenoPostgresClient,
  createDenoSqliteClient,
  createNodeSqliteClient,
  createPgClient,
  createPgliteClient,
  createPostgresJsClient,
  sql,
} from "@safeql/client";
import { PostgresServer } from "../support/postgres_server.ts";
import { byCallback, bySql } from "./cases/case.ts";
import { runCases } from "./cases/run_cases.ts";
import { taggedTransactions } from "./cases/tagged_transactions.ts";
import { testWithJsrDriver } from "./jsr_drivers.ts";
import { runInBun, runInNode } from "./runtimes/run_job.ts";

// Bun and Node inherit it. Its offset has half an hour, and before 1935 had seconds.
process.env.TZ = "America/St_Johns";

const run = (create, driver, more) =>
  runCases({ driver, wrap: (options) => create(driver, options), ...more });

/** Runs the cases on one connection, whose `method` takes SQL. */
const runSingle = (create, driver, method, transactions) =>
  run(create, driver, {
    transactions: {
      [`${method}(begin)`]: bySql(create(driver), (sql) => driver[method](sql)),
      ...transactions,
    },
  });

const throughRun = (client) => bySql(client, (sql) => client.run({ sql }));

/** What the server says of a misplaced BEGIN, COMMIT, SAVEPOINT or SET LOCAL. */
const assertQuiet = (server) =>
  assert.doesNotMatch(
    server.log(),
    /WARNING|ERROR.*(safeql|transaction blocks)/,
  );

async function report(t, name, work) {
  await t.step(name, async (t) => {
    const outcomes = Object.entries(await work());
    assert.notEqual(outcomes.length, 0);
    for (const [name, failure] of outcomes) {
      await t.step(name, () => assert.ok(failure === null, failure));
    }
  });
}

async function ending(driver, work) {
  try {
    return await work(driver);
  } finally {
    await driver.end();
  }
}

Deno.test("SQLite clients", async (t) => {
  await report(
    t,
    "node:sqlite",
    () =>
      runSingle(createNodeSqliteClient, new DatabaseSync(":memory:"), "exec"),
  );
  await report(t, "better-sqlite3", () => runInNode({}));
  await report(t, "bun:sqlite", () => runInBun({}));
});

Deno.test("node:sqlite keeps the application's own functions", () => {
  const database = new DatabaseSync(":memory:", { open: false });
  const client = createNodeSqliteClient(database);
  database.open();
  database.function("floor", { varargs: true }, () => "before");
  assert.deepEqual(client.sql`select floor(1) as x`, [{ x: "before" }]);
  database.function("ceil", (_) => "after");
  database.function("ln", { varargs: true }, () => "after");
  assert.deepEqual(client.sql`select ceil(1) as x, ln(1) as y`, [{
    x: "after",
    y: "after",
  }]);
});

Deno.test("node:sqlite passes on what the application's function throws", () => {
  const database = new DatabaseSync(":memory:");
  database.function("refuse", (_) => assert.fail("refused"));
  const client = createNodeSqliteClient(database);
  client.run(sql`create table t (x)`);
  assert.throws(
    () => client.run(sql`insert into t values (refuse(${1}))`),
    /refused/,
  );
  assert.throws(() => [...client.iterate(sql`select refuse(1)`)], /refused/);
});

Deno.test("the PGlite client", async (t) => {
  await using database = new PGlite();
  await database.exec("set timezone = 'UTC'");
  await report(
    t,
    "PGlite",
    () =>
      runSingle(createPgliteClient, database, "exec", {
        "PGlite's transaction": byCallback(
          createPgliteClient,
          (work) => database.transaction(work),
        ),
      }),
  );
});

await testWithJsrDriver(
  "sqlite",
  "the @db/sqlite client",
  async ({ Database }, t) => {
    const database = new Database(":memory:");
    await report(
      t,
      "@db/sqlite",
      () => runSingle(createDenoSqliteClient, database, "exec"),
    );
    database.close();
  },
);

await testWithJsrDriver(
  "postgres",
  "the @db/postgres client",
  async ({ Client, Pool }, t) => {
    await using server = await PostgresServer.start(18);
    const url = `${await server.createDatabase()}?sslmode=disable`;
    const create = createDenoPostgresClient;
    await report(
      t,
      "pool",
      () =>
        ending(
          new Pool(url, 2),
          (pool) =>
            ending(new Pool(url, 1), (single) =>
              run(create, pool, {
                pool: true,
                transactions: {
                  "begin on a pool of one": throughRun(create(single)),
                },
              })),
        ),
    );
    await report(t, "client", () =>
      ending(new Client(url), async (client) => {
        await client.connect();
        return runSingle(create, client, "queryArray", {
          async "a Transaction"(work) {
            const transaction = client.createTransaction("mine");
            await transaction.begin();
            await work(create(transaction)).finally(() =>
              transaction.rollback()
            );
          },
        });
      }));
    assertQuiet(server);
  },
);

Deno.test("clients of a Postgres server", async (t) => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase();
  const pool = (max = 2) => new pg.Pool({ connectionString: url, max });

  await report(
    t,
    "pg pool",
    () =>
      ending(
        pool(1),
        (single) =>
          ending(pool(), (pool) =>
            run(createPgClient, pool, {
              pool: true,
              transactions: {
                "begin on a pool of one": throughRun(createPgClient(single)),
                async "begin on a PoolClient"(work) {
                  const leased = await pool.connect();
                  await bySql(
                    createPgClient(leased),
                    (sql) => leased.query(sql),
                  )(work).finally(() => leased.release());
                },
              },
            })),
      ),
  );
  await report(
    t,
    "pg client",
    () =>
      ending(new pg.Client(url), async (client) => {
        await client.connect();
        // Older versions of pg do not say whether a transaction is open.
        const old = { query: (config) => client.query(config) };
        return runSingle(createPgClient, client, "query", {
          "begin on an older pg": bySql(createPgClient(old), old.query),
        });
      }),
  );
  await report(t, "Bun.SQL", () => runInBun({ url }));

  for (
    const [name, postgres] of [["postgres.js 3", postgres3], [
      "postgres.js 4",
      postgres4,
    ]]
  ) {
    const open = (max = 2) => postgres(url, { max, onnotice() {} });
    await report(
      t,
      name,
      () =>
        ending(
          open(1),
          (single) =>
            ending(open(), (pool) =>
              run(createPostgresJsClient, pool, {
                pool: true,
                transactions: taggedTransactions(
                  createPostgresJsClient,
                  pool,
                  single,
                ),
              })),
        ),
    );
    await report(t, `${name}, reserved`, () =>
      ending(open(), async (pool) => {
        const reserved = await pool.reserve();
        return run(createPostgresJsClient, reserved).finally(reserved.release);
      }));
  }
  assertQuiet(server);

  await t.step(
    "pg takes the sql tag's result",
    () =>
      ending(pool(), async (pool) => {
        const { rows } = await pool.query(
          sql`select ${"a"} || ${sql`upper(${"b"})`} as text`,
        );
        assert.deepEqual(rows, [{ text: "aB" }]);
      }),
  );

  await t.step(
    "a pg pool outlives a connection lost in a transaction",
    () =>
      ending(pool(), async (pool) => {
        const client = createPgClient(pool);
        await assert.rejects(
          client.transaction((tx) =>
            tx.sql`select pg_terminate_backend(pg_backend_pid())`
          ),
          /terminating connection/,
        );
        assert.deepEqual(await client.sql`select 1 as one`, [{ one: 1 }]);
      }),
  );
});
