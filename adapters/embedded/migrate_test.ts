import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { SetupError } from "@safeql/core/internal/describe";
import { assertExpected } from "../../tests/support/expected_output.ts";
import { postgresSpec } from "../../tests/support/postgres_engines.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { STAND_INS } from "../extensions/stand_in_table.ts";
import { preludeOf } from "../prelude/prelude.ts";
import { embeddedExtensions } from "./extensions.ts";
import { migrate, statementsToRun } from "./migrate.ts";
import { startEmptyBackend } from "./start_empty_backend.ts";

/** Each folder holds migrations, and in `expected.txt` the tables or the error that they give. */
const FORMS = fileURLToPath(new URL("./testdata/forms", import.meta.url));

const TABLES = `
  select c.oid::regclass || ': ' || string_agg(
    attname || ' ' || format_type(atttypid, atttypmod) || case when attnotnull then ' not null' else '' end,
    ', ' order by attnum)
  from pg_class c join pg_attribute on attrelid = c.oid
  where c.oid >= 16384 and relkind in ('r', 'v') and attnum > 0 and not attisdropped
  group by c.oid order by c.oid::regclass::text collate "C"`;

Deno.test("migrations as people have them", async (t) => {
  const backend = await startEmptyBackend();
  const outcome = async (path: string) => {
    try {
      const input = postgresSpec({ kind: "migrations", path });
      await migrate(
        backend,
        statementsToRun(input),
        undefined,
        await preludeOf(input),
      );
      return backend.query(TABLES).rows.join("\n");
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      const { file, line, column } = error.place!;
      return `${basename(file)}:${line}:${column}: ${error.message}`;
    } finally {
      backend.query("rollback");
      backend.query(
        "drop schema if exists public, app, auth, drizzle cascade; create schema public",
      );
    }
  };

  for (const name of readdirSync(FORMS)) {
    await t.step(name, async () => {
      const file = join(FORMS, name, "expected.txt");
      const expected = readFileSync(file, "utf8").trimEnd();
      assertExpected(file, await outcome(join(FORMS, name)), expected);
    });
  }

  const sql = "-- é\ncreate table a (é int);\ncopy a from stdin;\n1\n\\.\n";
  const saved = {
    "a BOM": `\ufeff${sql}`,
    "CRLF": sql.replaceAll("\n", "\r\n"),
    "UTF-16LE": Buffer.from(`\ufeff${sql}`, "utf16le"),
    "UTF-16BE and no BOM": Buffer.from(sql, "utf16le").swap16(),
    "a declared code page": Buffer.from(
      `SET client_encoding = 'WIN1252';\n${sql}`,
      "latin1",
    ),
  };
  for (const [name, content] of Object.entries(saved)) {
    await t.step(`a file with ${name}, at an odd path`, async () => {
      using project = new ScratchProject({
        "mes données #1/01 é%.SQL": content,
      });
      assert.equal(await outcome(project.dir), "a: é integer");
    });
  }

  await t.step("a code page that is not declared", async () => {
    using project = new ScratchProject({
      "1.sql": Buffer.from("-- é\ncreate table a (id int)", "latin1"),
    });
    assert.equal(await outcome(project.dir), "a: id integer");
    project.write({ "2.sql": Buffer.from("create table é ()", "latin1") });
    assert.match(await outcome(project.dir), /^2\.sql:1:14: .*Windows-1252/);
  });

  await t.step("the extensions that we list are those on offer", async () => {
    const { rows } = backend.query("select name from pg_available_extensions");
    const listed = [...await embeddedExtensions(), ...STAND_INS.keys()];
    assert.deepEqual(listed.sort(), rows.flat().sort());
  });
  backend.stop();
});

Deno.test("a migration that kills the engine is named", async () => {
  using project = new ScratchProject({
    "1.sql": `select 1;\nselect ${"1 + ".repeat(100_000)}1;`,
  });
  const backend = await startEmptyBackend();
  const statements = statementsToRun(
    postgresSpec({ kind: "migrations", path: project.dir }),
  );
  await assert.rejects(migrate(backend, statements), {
    name: "SetupError",
    message: /stopped on this statement: it ran out of stack/,
    place: { file: project.path("1.sql"), line: 2, column: 1 },
  });
  backend.stop();
});
