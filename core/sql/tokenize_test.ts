import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Dialect } from "./dialect.ts";
import { quoteIdentifier, quoteString } from "./quote.ts";
import { isSignificant, tokenize } from "./tokenize.ts";

const SEEDED = { seed: 1, numRuns: 2000 };
const dialects = fc.constantFrom<Dialect>("postgres", "sqlite");
const hostileText = fc.string({
  unit: fc.constantFrom(
    ..."'\"`[]\\$;-/*eEuU&x1.:?@ \r\né😀\0",
    "$a$",
    "/*",
    "*/",
  ),
  maxLength: 40,
  size: "max",
});

const CASES: [Dialect, string, string[]][] = [
  ["postgres", "a$1 $1 $a$ $$ $a$", ["a$1", "$1", "$a$ $$ $a$"]],
  ["postgres", "E'\\'' '\\' 'a''b'", ["E'\\''", "'\\'", "'a''b'"]],
  ["postgres", 'U&"a" u&\'b\' "c""d"', ['U&"a"', "u&'b'", '"c""d"']],
  ["postgres", "/* /* */ */ a -- b\rc", ["a", "c"]],
  ["postgres", "a<-1 @-b+--c", ["a", "<", "-", "1", "@-", "b", "+"]],
  ["postgres", "1.5e-3::x[1..2]", [
    "1.5e-3",
    "::",
    "x",
    "[",
    "1",
    ".",
    ".2",
    "]",
  ]],
  ["sqlite", "/* /* */ [a b] `c` x'0'", ["[a b]", "`c`", "x'0'"]],
  ["sqlite", "?1 ? @a $b :c a->>b", [
    "?1",
    "?",
    "@a",
    "$b",
    ":",
    "c",
    "a",
    "->>",
    "b",
  ]],
];

Deno.test("reads each dialect's tokens", () => {
  for (const [dialect, sql, expected] of CASES) {
    const tokens = tokenize(sql, dialect).filter(isSignificant);
    assert.deepEqual(tokens.map(({ text }) => text), expected);
  }
});

Deno.test("the tokens of any text join back to it", async () => {
  await fc.assert(
    fc.property(hostileText, dialects, (sql, dialect) => {
      let at = 0;
      for (const { text, start, end } of tokenize(sql, dialect)) {
        assert(start === at && end > start && text === sql.slice(start, end));
        at = end;
      }
      assert.equal(at, sql.length);
    }),
    SEEDED,
  );
});

Deno.test("any text, once quoted, is one token", async () => {
  await fc.assert(
    fc.property(hostileText, dialects, (text, dialect) => {
      const sql = `${quoteString(text, dialect)};${quoteIdentifier(text)};`;
      assert.deepEqual(
        tokenize(sql, dialect).map(({ kind }) => kind),
        ["string", "punctuation", "quoted name", "punctuation"],
      );
    }),
    SEEDED,
  );
});

Deno.test("a token of megabytes overflows no stack", () => {
  for (const dialect of ["postgres", "sqlite"] as const) {
    for (const opening of ["--", "/*", "'", '"', "a", "1"]) {
      const sql = opening + "1".repeat(12_000_000);
      assert.equal(tokenize(sql, dialect).length, 1);
    }
  }
});
