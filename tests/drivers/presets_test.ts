import assert from "node:assert/strict";
import { PGlite } from "@electric-sql/pglite";
import { citext } from "@electric-sql/pglite/contrib/citext";
import { hstore } from "@electric-sql/pglite/contrib/hstore";
import { ltree } from "@electric-sql/pglite/contrib/ltree";
import pg from "pg";
import postgres4 from "postgres";
import postgres3 from "postgres-3";
import * as slonik from "slonik";
import { createDenoSqliteClient } from "@safeql/client";
import {
  annotationMatches,
  isUnreadable,
  membersOf,
  printType,
  toTsType,
} from "@safeql/core/internal/types";
import { DRIVER_DIALECTS } from "../../core/config/connection.ts";
import { PostgresServer } from "../support/postgres_server.ts";
import { required, typeOptions } from "../support/value_types.ts";
import { testWithJsrDriver } from "./jsr_drivers.ts";
import { openPrisma } from "./open_prisma.ts";
import {
  openDrizzle,
  openKnex,
  openNeon,
  openPgPromise,
} from "./postgres_libraries.ts";
import { readTypes } from "./read_types.ts";
import { runInBun } from "./runtimes/run_job.ts";
import {
  JSON_SAMPLES,
  POSTGRES_SAMPLES,
  POSTGRES_SCHEMA,
  SQLITE_SAMPLES,
} from "./samples.ts";
import { SQLITE_DRIVERS } from "./sqlite_drivers.ts";

const expressions = Object.keys(POSTGRES_SAMPLES);
// postgres.js 3 misreads a null element as the text NULL, which no type can put right.
const withoutNulls = expressions.filter((text) => !text.includes("null::"));

/** The expressions that a driver cannot read at all, and the errors that it may give for them. */
const UNREADABLE = {
  "slonik": [/null::int8\]/, /BigInt/],
  "prisma": [/./, /Failed to deserialize column|UnsupportedNativeDataType/],
};

/**
 * The preset must admit what each run of the driver returned, and must not be looser than that: every
 * alternative that it names, short of JSON's `any`, has been seen.
 */
function assertPreset(driver, samples, runs) {
  const options = typeOptions({ driver, dialect: DRIVER_DIALECTS[driver] });
  const faults = [];
  const seenFor = new Map();
  for (const [expression, shape] of Object.entries(samples)) {
    const promised = toTsType(required(shape), options);
    const text = printType(promised);
    if (/\b(any|unknown)\b/.test(text) && !/::json/.test(expression)) {
      faults.push(`${expression}: ${text} says nothing`);
    }
    for (const { [expression]: seen } of runs) {
      if (seen === undefined) continue;
      const isRefused = driver === "prisma" && typeof seen === "string";
      if (isRefused !== isUnreadable(shape, options)) {
        faults.push(`${expression}: is ${isRefused ? "" : "not "}refused`);
      }
      if (typeof seen === "string") {
        const [which, error] = UNREADABLE[driver] ?? [];
        if (!which?.test(expression) || !error.test(seen)) {
          faults.push(`${expression}: ${seen}`);
        }
      } else if (!annotationMatches(seen, promised, "assignable")) {
        faults.push(`${expression}: ${printType(seen)} is not ${text}`);
      } else {
        if (!seenFor.has(text)) seenFor.set(text, { promised, all: [] });
        seenFor.get(text).all.push(seen);
      }
    }
  }
  for (const [text, { promised, all }] of seenFor) {
    for (const member of membersOf(promised)) {
      if (member.kind === "literal" || text.includes("null")) continue;
      if (!all.some((seen) => annotationMatches(seen, member, "assignable"))) {
        faults.push(`${text} was never ${printType(member)}`);
      }
    }
  }
  assert.deepEqual(faults, []);
}

Deno.test("Postgres presets say what each driver returns", async (t) => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase(POSTGRES_SCHEMA);
  const check = (driver, read) =>
    t.step(
      driver,
      async () => assertPreset(driver, POSTGRES_SAMPLES, await read()),
    );

  await check("postgres-js", () => {
    const read = (postgres, expressions) => {
      const sql = postgres(url, { max: 1 });
      return readTypes(
        expressions,
        (text) => sql.unsafe(`${text} where 1 = $1`, [1]),
      ).finally(sql.end);
    };
    return Promise.all([
      read(postgres3, withoutNulls),
      read(postgres4, expressions),
    ]);
  });

  await t.step("pg", async () => {
    const pool = new pg.Pool({ connectionString: url });
    const samples = { ...POSTGRES_SAMPLES, ...JSON_SAMPLES };
    const readings = await readTypes(
      Object.keys(samples),
      async (text) => (await pool.query(text)).rows,
    );
    await pool.end();
    assertPreset("pg", samples, [readings]);
  });

  const readLibrary = async (opened, selected = expressions) => {
    await using library = opened;
    return await readTypes(selected, (text) => library.rows([text]));
  };
  await check(
    "pg-promise",
    async () => [await readLibrary(openPgPromise(url))],
  );
  await check("drizzle", async () => [
    await readLibrary(openDrizzle(url, "node-postgres")),
    await readLibrary(openDrizzle(url, "postgres-js"), withoutNulls),
  ]);
  for (const [name, open] of [["Knex", openKnex], ["Neon", openNeon]]) {
    await t.step(
      `pg, for ${name}`,
      async () =>
        assertPreset("pg", POSTGRES_SAMPLES, [await readLibrary(open(url))]),
    );
  }

  await check(
    "bun",
    () =>
      Promise.all(
        [false, true].map((parameter) =>
          runInBun({ url, expressions, parameter })
        ),
      ),
  );

  await check("slonik", async () => {
    const pool = await slonik.createPool(url);
    const template = (text) =>
      Object.freeze(Object.assign([text], { raw: Object.freeze([text]) }));
    const select = (text) => pool.any(slonik.sql.unsafe(template(text)));
    return [await readTypes(expressions, select).finally(() => pool.end())];
  });

  await check("prisma", async () => {
    const prisma = openPrisma(url);
    const readings = await readTypes(
      expressions,
      (text) => prisma.$queryRawUnsafe(text),
    );
    await prisma.$disconnect();
    assert.deepEqual(readings["1::int8"], { kind: "keyword", name: "bigint" });
    return [readings];
  });

  await check("pglite", async () => {
    await using database = new PGlite({
      extensions: { citext, hstore, ltree },
    });
    await database.exec(POSTGRES_SCHEMA);
    const read = () =>
      readTypes(expressions, async (text) => (await database.query(text)).rows);
    const fresh = await read();
    // As it is when the database is opened again.
    await database.refreshArrayTypes();
    return [fresh, await read()];
  });
});

Deno.test("SQLite presets say what each driver returns", async (t) => {
  const expressions = Object.keys(SQLITE_SAMPLES);
  const calls = expressions.map((text) => ({
    sql: `select ${text} as value`,
    args: [],
  }));
  for (const [driver, call] of Object.entries(SQLITE_DRIVERS)) {
    await t.step(driver, async () => {
      const runs = (await call(calls)).map((outcomes) =>
        Object.fromEntries(expressions.map((text, i) => [text, outcomes[i]]))
      );
      assertPreset(driver, SQLITE_SAMPLES, runs);
    });
  }
});

await testWithJsrDriver(
  "postgres",
  "the preset says what @db/postgres returns",
  async ({ Client }) => {
    await using server = await PostgresServer.start(18);
    const url = await server.createDatabase(POSTGRES_SCHEMA);
    const client = new Client(`${url}?sslmode=disable`);
    const readings = await readTypes(
      expressions,
      async (text) => (await client.queryObject(text)).rows,
    );
    await client.end();
    assertPreset("deno-postgres", POSTGRES_SAMPLES, [readings]);
  },
);

await testWithJsrDriver(
  "sqlite",
  "the preset says what @db/sqlite returns through the client",
  async ({ Database }) => {
    const database = new Database(":memory:");
    const client = createDenoSqliteClient(database);
    const readings = await readTypes(
      Object.keys(SQLITE_SAMPLES),
      (sql) => client.all({ sql, args: [] }),
    );
    database.close();
    assertPreset("deno-sqlite", SQLITE_SAMPLES, [readings]);
  },
);
