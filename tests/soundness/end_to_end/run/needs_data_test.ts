import assert from "node:assert/strict";
import pg from "pg";
import { PostgresServer } from "../../../support/postgres_server.ts";
import { needsData } from "./needs_data.ts";

Deno.test("only an error that other rows or values would avoid needs data", async () => {
  await using server = await PostgresServer.start(18);
  const client = new pg.Client(
    await server.createDatabase("create table t (id int not null)"),
  );
  await client.connect();
  try {
    for (
      const [expected, sql, ...values] of [
        [true, "insert into t values ($1)", null],
        [true, "select 1 / $1", 0],
        [true, "select $1::int", 0.5],
        [true, "select $1::int", 2 ** 31],
        [true, "select $1::date", "it's"],
        [true, "select $1::int[]", "{a,b}"],
        [true, "select $1::jsonb", "{"],
        [true, "select $1::numeric::int", NaN],
        [false, "select $1 is null", 1],
        [false, "select $1::int", true],
        [false, "select $1::int", [1]],
        [false, "select $1::jsonb", [1, 2]],
        [false, "select $1::interval", new Date(0)],
        [false, "select $1::int, $2::int", 1],
        [false, "insert into t values ($1) on conflict (id) do nothing", 1],
      ]
    ) {
      const error = await client.query(sql, values).catch((error) => error);
      assert.ok(error instanceof Error, sql);
      assert.equal(
        needsData(error, values, "postgres"),
        expected,
        error.message,
      );
    }
  } finally {
    await client.end();
  }
});
