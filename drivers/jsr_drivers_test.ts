// The two JSR drivers cannot be installed in CI. These tests run their wrappers on real databases behind
// imitations of the drivers' interfaces, so they check our side alone.
import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import pg from "pg";
import {
  createDenoPostgresClient,
  createDenoSqliteClient,
} from "@safeql/client";
import { PostgresServer } from "../testing/postgres_server.ts";
import { withIntegers } from "../client/sqlite/bind_values.ts";
import { runCases } from "./cases/run_cases.ts";

async function assertCases(create, driver, pool = false) {
  const outcomes = await runCases({
    driver,
    pool,
    wrap: (options) => create(driver, options),
  });
  assert.deepEqual(
    Object.entries(outcomes).filter(([, failure]) => failure),
    [],
  );
}

Deno.test("the @db/sqlite wrapper sets up and finalizes each statement", async () => {
  const database = new DatabaseSync(":memory:");
  const open = new Set();
  const driver = {
    lastInsertRowId: 0,
    exec: (sql) => database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      const settings = new Set();
      const call = (method, values) => {
        assert.equal(settings.size, 2);
        return statement[method](...withIntegers(values));
      };
      open.add(statement);
      return {
        enableInt64: () => settings.add("int64"),
        disableParseJson: () => settings.add("text"),
        all: (...values) => call("all", values).map((row) => ({ ...row })),
        iter: (...values) => call("iterate", values).map((row) => ({ ...row })),
        run(...values) {
          const result = call("run", values);
          driver.lastInsertRowId = result.lastInsertRowid;
          return result.changes;
        },
        finalize: () => open.delete(statement),
      };
    },
  };
  await assertCases(createDenoSqliteClient, driver);
  assert.equal(open.size, 0);
});

Deno.test("the @db/postgres wrapper takes a client, or a pool whose connections it returns", async () => {
  await using server = await PostgresServer.start(18);
  const pool = new pg.Pool({
    connectionString: await server.createDatabase(),
    max: 2,
  });
  const driver = {
    async connect() {
      const client = await pool.connect();
      return {
        queryObject: async ({ text, args }) =>
          [await client.query(text, args)].flat().at(-1),
        release: () => client.release(),
      };
    },
  };
  await assertCases(createDenoPostgresClient, driver, true);
  assert.equal(pool.idleCount, pool.totalCount);
  const client = await driver.connect();
  await assertCases(createDenoPostgresClient, client);
  client.release();
  await pool.end();
});
