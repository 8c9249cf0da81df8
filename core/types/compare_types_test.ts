import assert from "node:assert/strict";
import {
  annotationMatches,
  differingColumns,
  keyword,
  parseType,
  unionOf,
} from "./mod.ts";

const MODES = ["exact", "assignable", "compatible"];

/** The strictest mode that accepts the annotation. */
function verdict(inferred, annotation) {
  const accepting = MODES.filter((mode) =>
    annotationMatches(inferred, parseType(annotation), mode)
  );
  assert.deepEqual(accepting, MODES.slice(MODES.length - accepting.length));
  return accepting[0] ?? "wrong";
}

Deno.test("annotations compare by structure", () => {
  for (
    const [inferred, annotation, expected] of [
      [
        "{ a: 'x' | 'y' | null; b: 1 }",
        '{ b: 1, a: null | "y" | "x" }',
        "exact",
      ],
      ["boolean[]", "Array<false | true>", "exact"],
      ["{ a?: string }", "{ a?: string | undefined }", "exact"],
      ["Uint8Array", "Uint8Array<ArrayBufferLike>", "exact"],
      ["Prisma.Decimal", "Decimal", "exact"],
      ["Id<'a'>", 'Id< "a" >', "exact"],
      ["any | null", "any", "exact"],
      ["string", "string | null", "assignable"],
      ["'x'", "string", "assignable"],
      ["string", "any", "assignable"],
      ["any", "{ a: 1 }", "exact"],
      ["any", "Note[] | null", "exact"],
      ["{ a: any | null }", "{ a: Note | null }", "exact"],
      ["Buffer", "Uint8Array", "assignable"],
      ["[1, 2]", "number[]", "assignable"],
      ["{ a: 1; b: 2 }", "{ a: 1 }", "assignable"],
      ["{ a: 1 }", "{ a: 1; b?: 2 }", "assignable"],
      ["{ a: 1 }", "Record<string, number>", "assignable"],
      ["Record<string, never>", "{ a?: 1 }", "assignable"],
      ["string | null", "string", "wrong"],
      ["string | null", "string | undefined", "wrong"],
      ["any | null", "{ a: 1 }", "wrong"],
      ["unknown", "string", "compatible"],
      ["string", "'x'", "compatible"],
      ["string | null", "'x' | 'y' | null", "compatible"],
      ["number", "0 | 1", "compatible"],
      ["'a' | 'b'", "'a'", "compatible"],
      ["string[]", "('a' | 'b')[]", "compatible"],
      ["number[]", "[number, number]", "compatible"],
      ["{ a: string; b: 1 }", "{ a: 'x' }", "compatible"],
      [
        "{ k: string; v: string | null }",
        "{ k: 'a'; v: string } | { k: 'b'; v: null }",
        "compatible",
      ],
      [
        "{ k: string; v: 1 | null }",
        "{ k: 'a'; v: 1 } | { k: 'b'; v: 1 }",
        "wrong",
      ],
      [
        "{ k: string; v: string }",
        "{ k: 'a'; v: string } | { k: 'b'; w: string }",
        "wrong",
      ],
      [
        "{ k: string; v: string }",
        "{ k: 'a'; v: string } | { k: 'b'; v: number }",
        "wrong",
      ],
      ["string | null", "'x'", "wrong"],
      ["string", "null", "wrong"],
      ["string", "'x' | 1", "wrong"],
      ["number", "boolean", "wrong"],
      ["Date", "string", "wrong"],
      ["'a' | 'b'", "'a' | 'c'", "wrong"],
      ["(string | null)[]", "'a'[]", "wrong"],
      ["{ a: string }", "{ a: 'x'; b: 1 }", "wrong"],
      ["1", "'1'", "wrong"],
      ["Id<'a b'>", "Id<'ab'>", "wrong"],
      ["(1 | null)[]", "1[] | null", "wrong"],
      ["{ a: 1 }", "{ a: 1; b: 2 }", "wrong"],
      ["{ a?: 1 }", "{ a: 1 }", "wrong"],
      ["{ a: 1 }", "{ b?: 1 }", "wrong"],
      ["Record<string, string>", "{ a?: 1 }", "wrong"],
    ]
  ) {
    assert.equal(
      verdict(parseType(inferred), annotation),
      expected,
      `${inferred} as ${annotation}`,
    );
  }
});

Deno.test("a CHECK list may be annotated with its base type", () => {
  const listed = ["a", "b"].map((value) => ({
    kind: "literal",
    value,
    checked: true,
  }));
  const inferred = unionOf([...listed, keyword("null")]);
  assert.equal(verdict(inferred, "string | null"), "exact");
  assert.equal(verdict(inferred, "'b' | 'a' | null"), "exact");
  assert.equal(verdict(inferred, "'a' | 'b' | 'c' | null"), "assignable");
  assert.equal(verdict(inferred, "'a' | null"), "compatible");
  assert.equal(verdict(inferred, "string"), "wrong");
});

Deno.test("what SafeQL could not type may stay any or unknown", () => {
  const inferred = { ...parseType("{ a: number }"), opaque: true };
  assert.equal(verdict(inferred, "any"), "exact");
  assert.equal(verdict(inferred, "unknown"), "exact");
  assert.equal(verdict(inferred, "{ a: string }"), "wrong");
});

Deno.test("the differing columns are named, through arrays and null", () => {
  const differences = differingColumns(
    parseType("{ same: 1; changed: 1; missing: 1 }[]"),
    parseType("{ same: 1; changed: 2; extra: 1 } | null"),
    "exact",
  );
  assert.deepEqual(
    differences.map((
      { name, inferred, annotated },
    ) => [name, !!inferred, !!annotated]),
    [["changed", true, true], ["missing", true, false], ["extra", false, true]],
  );
});
