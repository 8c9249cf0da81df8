import assert from "node:assert/strict";
import { keyword, parseType, printType } from "./mod.ts";

Deno.test("text is parsed by structure and printed in one style", () => {
  for (
    const [text, printed] of [
      ['{a:number,"b c"?:"x"|null,}', "{ a: number; 'b c'?: 'x' | null }"],
      ["Array<string | null>", "(string | null)[]"],
      ["| null | 1 | (-2.5 | 1)", "1 | -2.5 | null"],
      ["true | 'a' | false | string", "string | boolean"],
      ["Date | any | null", "any | null"],
      ["never | [Date, Record<string,1>]", "[Date, Record<string, 1>]"],
      [String.raw`"it's\n"`, String.raw`'it\'s\n'`],
      ["Temporal.Instant[][]", "Temporal.Instant[][]"],
    ]
  ) assert.equal(printType(parseType(text)), printed);
});

Deno.test("syntax that the model lacks stays whole, and is bracketed where it must be", () => {
  for (
    const [text, element, member] of [
      ["Map<string, 1>", "Map<string, 1>[]", "Map<string, 1> | null"],
      ["A & B", "(A & B)[]", "A & B | null"],
      ["A['b']", "(A['b'])[]", "A['b'] | null"],
      ["() => void", "(() => void)[]", "(() => void) | null"],
      [String.raw`'\x41'`, String.raw`('\x41')[]`, String.raw`'\x41' | null`],
    ]
  ) {
    const type = parseType(text);
    assert.deepEqual(type, { kind: "named", text });
    assert.equal(printType({ kind: "array", element: type }), element);
    assert.equal(
      printType({ kind: "union", members: [type, keyword("null")] }),
      member,
    );
  }
});

Deno.test("a module goes with each name that is not global", () => {
  assert.deepEqual(parseType("Day | Date", "./day.ts").members, [
    { kind: "named", text: "Day", from: "./day.ts" },
    { kind: "named", text: "Date" },
  ]);
});

Deno.test("odd keys and literals are escaped", () => {
  const type = { kind: "literal", value: "\\'\u2028\u202e\0" };
  assert.equal(
    printType({ kind: "object", fields: [{ name: "1'\n", type }] }),
    String.raw`{ '1\'\n': '\\\'\u2028\u202e\u0000' }`,
  );
  assert.equal(
    printType({ kind: "object", fields: [] }),
    "Record<string, never>",
  );
});
