import assert from "node:assert/strict";
import {
  isAssignableTo,
  type PluginResolvedTarget as Target,
} from "./resolved_target.ts";

const type = (value: string): Target => ({ kind: "type", value });
const [text, nothing] = [type("string"), type("null")];
const literal = (value: string): Target => ({
  kind: "literal",
  value,
  base: text,
});
const union = (...value: Target[]): Target => ({ kind: "union", value });
const array = (value: Target): Target => ({ kind: "array", value });
const object = (fields: Record<string, Target>): Target => ({
  kind: "object",
  value: Object.entries(fields),
});

Deno.test("a narrower type is assignable to a wider one, and not the reverse", () => {
  const pairs = [
    [text, union(text, nothing)],
    [literal("'a'"), text],
    [literal("'a'"), union(literal('"a"'), literal('"b"'))],
    [array(text), array(union(nothing, text))],
    [object({ a: text }), object({ a: type("unknown") })],
  ];
  for (const [narrow, wide] of pairs) {
    assert.equal(isAssignableTo(narrow, wide), true);
    assert.equal(isAssignableTo(wide, narrow), false);
  }
});

Deno.test("objects need the same fields, in any order", () => {
  const both = object({ a: text, b: nothing });
  assert.equal(isAssignableTo(both, object({ b: nothing, a: text })), true);
  assert.equal(isAssignableTo(both, object({ a: text })), false);
  assert.equal(isAssignableTo(object({ a: text }), both), false);
});
