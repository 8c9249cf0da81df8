// Which of two columns with one name each real driver puts in a row.
import assert from "node:assert/strict";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import postgres4 from "postgres";
import postgres3 from "postgres-3";
import { KEEPS_FIRST } from "../../core/types/row_keys.ts";
import { PostgresServer } from "../support/postgres_server.ts";
import { openPrisma } from "./open_prisma.ts";
import { runInBun } from "./runtimes/run_job.ts";
import { SQLITE_DRIVERS } from "./sqlite_drivers.ts";

const SQL = "select 1 as value, 2 as value";
const expected = (driver) => KEEPS_FIRST.includes(driver) ? 1 : 2;

for (const [driver, call] of Object.entries(SQLITE_DRIVERS)) {
  Deno.test(`the table says which column ${driver} keeps`, async () => {
    for (const [outcome] of await call([{ sql: SQL, args: [] }])) {
      assert.equal(outcome.value, expected(driver));
    }
  });
}

Deno.test("the table says which column each Postgres driver keeps", async () => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase("");
  const assertRows = (driver, [row]) =>
    assert.equal(row.value, expected(driver), driver);
  for (const postgres of [postgres3, postgres4]) {
    const sql = postgres(url, { max: 1 });
    assertRows("postgres-js", await sql.unsafe(SQL).finally(sql.end));
  }
  const pool = new pg.Pool({ connectionString: url });
  assertRows("pg", (await pool.query(SQL).finally(() => pool.end())).rows);
  const prisma = openPrisma(url);
  assertRows("prisma", await prisma.$queryRawUnsafe(SQL));
  await prisma.$disconnect();
  await using pglite = new PGlite();
  assertRows("pglite", (await pglite.query(SQL)).rows);
  const expressions = ["1 as value, 2"];
  assertRows("bun", Object.values(await runInBun({ url, expressions })));
});
