import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertExpected } from "../../tests/support/expected_output.ts";
import { formatSqlFile } from "./format_sql.ts";
import { guessDialect } from "../sql/guess_dialect.ts";
import { meansTheSame } from "./settle_text.ts";

// A case is `== name` and its SQL, then `->` and the result unless the SQL stays as it is.
for (const dialect of ["postgres", "sqlite"]) {
  const file = new URL(`testdata/${dialect}.txt`, import.meta.url);
  const cases = readFileSync(file, "utf8");
  for (
    const [whole, name, body] of cases.matchAll(
      /^== (.*)\n((?:(?!== ).*\n)*)/gm,
    )
  ) {
    Deno.test(`${dialect}: ${name}`, () => {
      const [written] = body.split(/^->\n/m);
      const formatted = formatSqlFile(written, { dialect });
      const result = formatted === written ? "" : `->\n${formatted}`;
      assertExpected(file, `== ${name}\n${written}${result}`, whole);
      assert.equal(formatSqlFile(formatted, { dialect }), formatted);
    });
  }
}

const POSTGRES = { dialect: "postgres" };

Deno.test("line ends are kept, and none is added", () => {
  assert.equal(
    formatSqlFile("SELECT 1;\r\nSELECT 2;\r\n\r\n", POSTGRES),
    "select 1;\r\nselect 2;\r\n",
  );
  assert.equal(formatSqlFile("SELECT 1", POSTGRES), "select 1");
  assert.equal(formatSqlFile(" \n", POSTGRES), " \n");
});

Deno.test("huge and deeply nested SQL is left alone", () => {
  for (
    const sql of [
      `SELECT ${"(".repeat(100_000)}1${")".repeat(100_000)}`,
      `SELECT ${"CASE WHEN a THEN ".repeat(10_000)}1`,
      `SELECT ${"a,".repeat(20_000)}1`,
      "SELECT 1;".repeat(200_000),
    ]
  ) assert(formatSqlFile(sql, POSTGRES) === sql);
});

Deno.test("the comparison of tokens sees each kind of change", () => {
  assert(meansTheSame("SELECT  A+1", "select a + 1", POSTGRES));
  for (
    const [before, after, dialect = "postgres"] of [
      ["select 1 - -1", "select 1 --1"],
      ["select 'a'\n'b'", "select 'a' 'b'"],
      ["select :A", "select :a"],
      ["select 1 -- a", "select 1"],
      ["select a+1", "select a + 1", "sqlite"],
      ["select 1 as A", "select 1 as a", "sqlite"],
    ]
  ) assert(!meansTheSame(before, after, { dialect }), before);
});

Deno.test("SQL is taken for Postgres only if its tokens say so", () => {
  for (
    const sql of [
      "a::int",
      "a @> b",
      "$$ a $$",
      "E'\\''",
      "array[1]",
      "/* /* */ */",
    ]
  ) {
    assert.equal(guessDialect(`select ${sql}`), "postgres", sql);
  }
  for (const sql of ["a=?", "a>=-1", "a->>'b'", "[a b]", "`a`", "$1", "'::'"]) {
    assert.equal(guessDialect(`select ${sql}`), "sqlite", sql);
  }
});
