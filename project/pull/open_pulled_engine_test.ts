import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import {
  columnsOf,
  pulledEngine,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";

// Users have committed files like this one. Never regenerate it: a new format gets a fixture of its own.
const FORMAT_1 = readFileSync(
  new URL("testdata/format_1.sql", import.meta.url),
  "utf8",
);

Deno.test("a schema in format 1 opens", async () => {
  await using engine = await pulledEngine(FORMAT_1);
  assert.equal((await engine.relations()).length, 19);
  for (
    const [sql, expected] of [
      [
        "select id, status, total from web_order",
        "id int4, status status, total numeric?",
      ],
      [
        "select id, status, orders from summary",
        "id int8, status status?, orders int8",
      ],
      ["select at, payload from event", "at date, payload jsonb?"],
      [
        "select twice(1), joined(name) from customer",
        "twice int4?, joined text?",
      ],
    ]
  ) assert.equal(await columnsOf(engine, sql), expected);
});

Deno.test("a schema that Windows has saved again opens", async () => {
  const text = `\uFEFF${FORMAT_1.replaceAll("\n", "\r\n")}`;
  await using engine = await pulledEngine(Buffer.from(text, "utf16le"));
  assert.equal(await columnsOf(engine, "select isbn from book"), "isbn text");
});

Deno.test("a file that cannot be used says what to do", async () => {
  for (
    const [text, expected, line] of [
      [
        FORMAT_1.replace("format: 1", "format: 99"),
        /format 99.*Upgrade SafeQL/,
        2,
      ],
      ["create table t (id int);", /`safeql pull` did not write this file/],
      [
        FORMAT_1.slice(0, FORMAT_1.indexOf("create table")),
        /does not end as `safeql pull` left it/,
      ],
      [
        FORMAT_1.replace("\n\n", "\n<<<<<<< HEAD\n"),
        /syntax error.*Run `safeql pull`/,
        3,
      ],
    ]
  ) {
    const { message, place } = await setupErrorOf(pulledEngine(text));
    assert.match(message, expected);
    assert.match(place.file, /schema\.sql$/);
    assert.equal(place.line, line);
  }
});
