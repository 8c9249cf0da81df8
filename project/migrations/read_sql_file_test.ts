import assert from "node:assert/strict";
import type { Dialect } from "@safeql/core/internal/sql";
import { parseSchemaStatements } from "./read_sql_file.ts";

function texts(script: string, dialect: Dialect = "postgres") {
  return parseSchemaStatements(script, "1.sql", { dialect }).map(({ text }) =>
    text
  );
}

Deno.test("keeps the forward section, in each tool's spelling", () => {
  for (
    const [up, down] of [
      ["-- +goose Up", "-- +goose Down"],
      ["-- +migrate Up notransaction", "-- +migrate Down"],
      ["-- migrate:up", "-- migrate:down"],
      ["-- Up Migration", "-- Down Migration"],
      ["-- !Ups", "-- !Downs"],
      ["", "---- create above / drop below ----"],
      ["", "-- //@UNDO"],
    ]
  ) {
    assert.deepEqual(texts(`${up}\r\na\r\n${down}\r\nb;`), ["a"], down);
    if (up) assert.deepEqual(texts(`${down}\nb;\n${up}\na;`), ["a"], down);
  }
});

Deno.test("a comment that only says down is no marker", () => {
  assert.deepEqual(texts("a;\n-- down\nb;"), ["a", "b"]);
});

Deno.test("leaves out what SQLite's shell prints of its own tables", () => {
  const dump = "CREATE TABLE a(b);\nCREATE TABLE sqlite_sequence(name,seq);";
  assert.deepEqual(texts(dump, "sqlite"), ["CREATE TABLE a(b)"]);
});

Deno.test("refuses what it would misread, at its place", () => {
  assert.throws(() => texts("a;\n\\if :b\nc;"), {
    message: /needs psql/,
    place: { file: "1.sql", line: 2, column: 1 },
  });
  assert.throws(() => texts("PGDMP\x01\0"), /--format=plain/);
});

Deno.test("a comment ends with its line where lines end in a bare CR", () => {
  assert.deepEqual(texts("-- one\ra;\r-- two\rb;", "sqlite"), ["a", "b"]);
});
