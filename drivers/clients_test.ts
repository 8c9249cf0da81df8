import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import postgres4 from "postgres";
import postgres3 from "postgres-3";
import {
  createNodeSqliteClient,
  createPgClient,
  createPgliteClient,
  createPostgresJsClient,
  sql,
} from "@safeql/client";
import { PostgresServer } from "../testing/postgres_server.ts";
import { add, ids } from "./cases/case.ts";
import { runCases } from "./cases/run_cases.ts";
import { runInBun, runInNode } from "./runtimes/run_job.ts";

const run = (create, driver, pool = false) =>
  runCases({ driver, pool, wrap: (options) => create(driver, options) });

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
    () => run(createNodeSqliteClient, new DatabaseSync(":memory:")),
  );
  await report(t, "better-sqlite3", () => runInNode({}));
  await report(t, "bun:sqlite", () => runInBun({}));
});

Deno.test("the PGlite client", async (t) => {
  await using database = new PGlite();
  await database.exec("set timezone = 'UTC'");
  await report(t, "PGlite", () => run(createPgliteClient, database));

  await t.step("PGlite's own transaction is joined", async () => {
    await database.exec("truncate notes");
    await database.transaction(async (tx) => {
      await createPgliteClient(tx).transaction((inner) => add(inner, 1));
      await tx.rollback();
    });
    assert.deepEqual(await ids(createPgliteClient(database)), []);
  });
});

Deno.test("clients of a Postgres server", async (t) => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase();
  const pool = () => new pg.Pool({ connectionString: url, max: 2 });

  await report(
    t,
    "pg pool",
    () => ending(pool(), (pool) => run(createPgClient, pool, true)),
  );
  await report(
    t,
    "pg client",
    () =>
      ending(new pg.Client(url), async (client) => {
        await client.connect();
        return run(createPgClient, client);
      }),
  );
  await report(t, "Bun.SQL", () => runInBun({ url }));

  for (
    const [name, postgres] of [["postgres.js 3", postgres3], [
      "postgres.js 4",
      postgres4,
    ]]
  ) {
    const open = () => postgres(url, { max: 2, onnotice() {} });
    await report(
      t,
      name,
      () => ending(open(), (pool) => run(createPostgresJsClient, pool, true)),
    );
    await report(t, `${name}, reserved`, () =>
      ending(open(), async (pool) => {
        const reserved = await pool.reserve();
        return run(createPostgresJsClient, reserved).finally(reserved.release);
      }));
    await t.step(
      `${name}: its own transaction is joined`,
      () =>
        ending(open(), async (pool) => {
          await pool`truncate notes`;
          await assert.rejects(
            pool.begin(async (tx) => {
              await createPostgresJsClient(tx).transaction((inner) =>
                add(inner, 1)
              );
              throw new Error("undo");
            }),
            /undo/,
          );
          assert.deepEqual(await ids(createPostgresJsClient(pool)), []);
        }),
    );
  }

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
