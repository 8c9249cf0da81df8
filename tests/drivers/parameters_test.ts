// Every kind of value goes to every kind of place, through the check and through each real driver.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import postgres4 from "postgres";
import postgres3 from "postgres-3";
import * as slonik from "slonik";
import {
  createDenoPostgresClient,
  createPgClient,
  createPgliteClient,
  createPostgresJsClient,
} from "@safeql/client";
import { PostgresServer } from "../support/postgres_server.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import { bunPath } from "./installed_drivers.ts";
import { testWithJsrDriver } from "./jsr_drivers.ts";
import { openPrisma } from "./open_prisma.ts";
import {
  piecesOf,
  SCHEMA,
  send,
  SENDINGS,
  TYPES,
  VALUES,
} from "./parameters_cases.ts";
import { openDrizzle, openKnex, openNeon } from "./postgres_libraries.ts";

const viaClient = (client) => send((...template) => client.sql(...template));

/** What each value's own text gives when Postgres casts it, if it can. */
async function expectedTexts(url) {
  const pool = new pg.Pool({ connectionString: url });
  const texts = [];
  for (const { kind, type } of SENDINGS) {
    const text = /^(string|instance)/.test(kind)
      ? TYPES[type]
      : VALUES[kind][1];
    texts.push(
      type && await pool.query(`select $1::${type}::text v`, [text])
        .then(({ rows }) => rows[0].v, () => undefined),
    );
  }
  await pool.end();
  return texts;
}

/** Whether a value arrived as it should, or nothing where no one form is right. */
function isIntact({ kind, type }, { error, text }, expected) {
  if (error || (kind === "set" && type)) return false;
  if (type === "text" && /^\[object|^"|^97,/.test(text)) return false;
  if (kind === "ledger" && type === "jsonb") return true;
  if (!type) return kind === "dates" || kind === "instance" ? undefined : true;
  if (expected === undefined) return undefined;
  return (text ?? null) === expected ||
    (/^(text|jsonb|document|bytea)$/.test(type) ? undefined : false);
}

/**
 * For each run of a driver, compares what happened with what the check says of the same statements.
 * A run has several lists of arrivals if its preset stands for several drivers: a value must then pass
 * if it works on one.
 */
async function assertPresets(url, runs) {
  const source = SENDINGS.map(({ kind, text }) =>
    `(v: ${VALUES[kind][0]}) => sql\`${piecesOf(text).join("${v}")}\`;`
  ).join("\n");
  using project = new ScratchProject({ "schema.sql": SCHEMA });
  const connections = runs.map(([driver, driverOptions, tag], n) => {
    const last = tag === "client" ? '\nimport "@safeql/client";' : "";
    project.write({
      [`${n}.ts`]: source.replaceAll("sql`", `sql${n}\``) + last,
    });
    const targets = [{ tag: `sql${n}` }];
    return { definitions: "schema.sql", driver, driverOptions, targets };
  });
  project.write({
    "safeql.config.ts": `export default ${JSON.stringify({ connections })}`,
  });
  const findings = JSON.parse(
    (await project.safeql("check", "--format", "json")).stdout,
  );
  const expected = await expectedTexts(url);

  const faults = runs.flatMap(([driver, options, tag, ...lists], n) =>
    SENDINGS.flatMap((sending, i) => {
      const { messageId, message } = findings.find(({ file, line }) =>
        file === `${n}.ts` && line === i + 1
      );
      const arrivals = lists.map((list) => list[i]);
      const works = (arrival) => isIntact(sending, arrival, expected[i]);
      const seen = ({ is }) =>
        ({ Array: "\\[\\]", Buffer: "Buffer|Uint8Array", null: "" })[is] ?? is;
      const isRight = messageId === "missingTypeAnnotations"
        ? arrivals.some((it) =>
          works(it) !== false && new RegExp(seen(it)).test(message)
        )
        // Some values that a driver would take are still plainly mistakes.
        : !arrivals.some(works) ||
          /the query expects|Postgres reads it as/.test(message) ||
          // Only one of its two forms was sent.
          /^(null|undefined)$/.test(sending.kind);
      return isRight
        ? []
        : `${driver} ${
          JSON.stringify(options)
        } ${tag}, ${sending.kind}: ${sending.text}: ${
          arrivals.map((it) => JSON.stringify(it).slice(0, 100))
        }, but ${message.slice(0, 120)}`;
    })
  );
  if (faults.length > 0) assert.fail(faults.join("\n"));
}

Deno.test("presets say how each driver sends values", async () => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase(SCHEMA);
  const runs = [];
  for (
    const [postgres, options] of [
      [postgres3, { version: 3 }],
      [postgres4, { version: 4 }],
      [postgres4, { version: 4, infer: true }],
    ]
  ) {
    const sql = postgres(url, { max: 1, infer: options.infer });
    runs.push(["postgres-js", options, "own", await send(sql)]);
    if (!options.infer) {
      const client = createPostgresJsClient(sql);
      runs.push(["postgres-js", options, "client", await viaClient(client)]);
    }
    await sql.end();
  }

  const connection = new pg.Client(url);
  await connection.connect();
  runs.push(["pg", {}, "client", await viaClient(createPgClient(connection))]);
  await connection.end();

  await using lite = new PGlite();
  await lite.exec(SCHEMA);
  runs.push([
    "pglite",
    {},
    "client",
    await viaClient(createPgliteClient(lite)),
  ]);

  const viaLite = async (...all) => (await lite.sql(...all)).rows;
  await lite.refreshArrayTypes();
  runs.push(["pglite", {}, "own", await send(viaLite)]);

  const pool = await slonik.createPool(url);
  const viaSlonik = (...template) => pool.any(slonik.sql.unsafe(...template));
  runs.push(["slonik", {}, "own", await send(viaSlonik)]);
  await pool.end();

  const prisma = openPrisma(url);
  runs.push([
    "prisma",
    {},
    "own",
    await send((...all) => prisma.$queryRaw(...all)),
  ]);
  await prisma.$disconnect();

  const script = fileURLToPath(
    new URL("parameters_on_bun.ts", import.meta.url),
  );
  const bun = JSON.parse(
    execFileSync(bunPath(), ["--no-install", script, url]),
  );
  runs.push(["bun", {}, "own", bun.own], ["bun", {}, "client", bun.client]);
  await assertPresets(url, runs);
});

Deno.test("presets say how libraries on those drivers send values", async () => {
  await using server = await PostgresServer.start(18);
  const url = await server.createDatabase(SCHEMA);
  await using onPg = openDrizzle(url, "node-postgres");
  await using onPostgresJs = openDrizzle(url, "postgres-js");
  await using neon = openNeon(url);
  await using knex = openKnex(url);

  // Knex refuses `undefined`, which pg sends as null. The preset misses that, and nothing else.
  const [viaNeon, viaKnex] = [await send(neon.rows), await send(knex.rows)];
  for (const [i, { kind }] of SENDINGS.entries()) {
    if (kind !== "undefined" && kind !== "gaps") continue;
    assert.match(viaKnex[i].error, /Undefined binding/);
    viaKnex[i] = viaNeon[i];
  }
  await assertPresets(url, [
    [
      "drizzle",
      {},
      "own",
      await send(onPg.rows),
      await send(onPostgresJs.rows),
    ],
    ["pg", {}, "own", viaNeon],
    ["pg", {}, "own", viaKnex],
  ]);
});

await testWithJsrDriver(
  "postgres",
  "the preset says how @db/postgres sends values",
  async ({ Client }) => {
    await using server = await PostgresServer.start(18);
    const url = await server.createDatabase(SCHEMA);
    const driver = new Client(`${url}?sslmode=disable`);
    const own = await send(async (...all) =>
      (await driver.queryObject(...all)).rows
    );
    const client = await viaClient(createDenoPostgresClient(driver));
    await driver.end();
    await assertPresets(url, [
      ["deno-postgres", {}, "own", own],
      ["deno-postgres", {}, "client", client],
    ]);
  },
);
