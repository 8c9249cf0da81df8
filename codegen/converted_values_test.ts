import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { pathToFileURL } from "node:url";
import { PGlite } from "@electric-sql/pglite";
import { vector } from "@electric-sql/pglite-pgvector";
import { createNodeSqliteClient, createPgliteClient } from "@safeql/client";
import { GeneratedProject } from "../tests/support/generated_project.ts";

const VALIDATORS = ["none", "zod", "zod-mini", "valibot", "arktype"];
const NOON = new Date("2024-02-29T12:00:00Z");

/** Each column's declaration, and how it holds `NOON`. */
const DATES = {
  day: ["date", "2024-02-29"],
  plain: ["datetime", "2024-02-29T12:00:00.000Z"],
  clock: ["datetime default current_timestamp", "2024-02-29 12:00:00"],
  fine: [
    "timestamp default (datetime('now', 'subsec'))",
    "2024-02-29 12:00:00.000",
  ],
  zoned: ["datetime default (strftime('%FT%TZ'))", "2024-02-29T12:00:00Z"],
  fixed: ["datetime default '1970-01-01 00:00'", "2024-02-29 12:00"],
};
const NAMES = Object.keys(DATES);

const FILES = {
  sqlite: {
    schema: `create table event (
      ${NAMES.map((name) => `${name} ${DATES[name][0]}`)},
      local datetime default (datetime('now', 'localtime')),
      counted datetime default (unixepoch()), custom datetime)`,
    queries: `
      /** @name add */
      insert into event (${NAMES}) values :rows returning ${NAMES};
      /** @name count */
      select count(*) as n from event
      where clock >= :since and (:days is null or day in (:days));
      /** @name others */
      select 1 as x from event
      where local = :local and counted = :counted and custom = :custom and day = :both and clock = :both;`,
  },
  postgres: {
    schema: `create extension vector;
      create table doc (id int primary key, emb vector(2) not null, half halfvec(2))`,
    queries: `
      /** @name add */
      insert into doc (id, emb, half) values :rows;
      /** @name near */
      select id, emb <-> :v as dist from doc where emb not in (:others) order by dist;`,
  },
};

Deno.test("a generated function writes dates for SQLite and vectors for pgvector", async (t) => {
  const connections = Object.keys(FILES).flatMap((dialect) =>
    VALIDATORS.map((validator) => ({
      dialect,
      definitions: `${dialect}.sql`,
      queries: `${dialect}-${validator}`,
      generate: { validator },
      ...dialect === "sqlite" &&
        { overrides: { columns: { "event.custom": "number" } } },
    }))
  );
  using project = new GeneratedProject({
    "safeql.config.ts": `export default ${JSON.stringify({ connections })}`,
  });
  for (const { dialect, definitions, queries } of connections) {
    project.write({
      [definitions]: FILES[dialect].schema,
      [`${queries}/q.sql`]: FILES[dialect].queries,
    });
  }
  const { code, stdout, stderr } = await project.safeql("generate");
  assert.equal(code, 0, stdout + stderr);
  const moduleOf = (folder) => `${folder}/.generated/q.sql.ts`;
  const load = (folder) =>
    import(pathToFileURL(project.path(moduleOf(folder))).href);
  await project.assertClean(connections.map((it) => moduleOf(it.queries)));

  await t.step("a Date is taken only where its form is known", () => {
    assert.match(
      project.read(moduleOf("sqlite-none")),
      /local: string;\s+counted: number \| string;\s+custom: number;\s+both: string;/,
    );
  });

  await t.step("dates", async () => {
    for (const validator of VALIDATORS) {
      using database = new DatabaseSync(":memory:");
      database.exec(FILES.sqlite.schema);
      const client = createNodeSqliteClient(database);
      const { add, count } = await load(`sqlite-${validator}`);
      const row = (value) =>
        Object.fromEntries(NAMES.map((name) => [name, value(name)]));
      const rows = [
        row(() => NOON),
        row((name) => DATES[name][1]),
        row(() => null),
      ];
      const stored = await add(client, { rows });
      assert.deepEqual(stored.map((it) => ({ ...it })), [
        rows[1],
        rows[1],
        rows[2],
      ]);
      const since = async (hours, days = null) =>
        (await count(client, { since: new Date(+NOON + hours * 36e5), days }))
          .n;
      assert.deepEqual(
        [await since(-1), await since(0, [NOON]), await since(1)],
        [2, 2, 0],
      );
    }
  });

  await t.step("vectors", async () => {
    await using database = await PGlite.create({ extensions: { vector } });
    await database.exec(FILES.postgres.schema);
    const client = createPgliteClient(database);
    for (const validator of VALIDATORS) {
      const { add, near } = await load(`postgres-${validator}`);
      await database.exec("truncate doc");
      await add(client, {
        rows: [
          { id: 1, emb: [3, 4], half: [0.5, 1e-7] },
          { id: 2, emb: "[0,1]", half: null },
          { id: 3, emb: [9, 9], half: "[1,1]" },
        ],
      });
      for (const v of [[0, 0], "[0,0]"]) {
        assert.deepEqual(
          await near(client, { v, others: [[9, 9], "[8,8]"] }),
          [{ id: 2, dist: 1 }, { id: 1, dist: 5 }],
        );
      }
    }
  });
});
