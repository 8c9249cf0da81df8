import assert from "node:assert/strict";
import { applyEdits, joinEdits, separateFixes } from "./edits.ts";

const edit = (start, end, text) => ({ start, end, text });
const TEXT = "0123456789";

Deno.test("a fix of several edits is applied whole, around other fixes", () => {
  const fixes = [edit(4, 5, "x"), [edit(8, 9, "b"), edit(1, 2, "a")]];
  assert.equal(applyEdits(TEXT, fixes), "0a23x567b9");
  assert.equal(separateFixes(fixes).length, 2);
});

Deno.test("a fix is left out whole if one of its edits overlaps another fix", () => {
  const first = [edit(0, 1, "a"), edit(7, 9, "b")];
  for (const late of [edit(8, 10, "y"), edit(7, 7, "y")]) {
    assert.equal(
      applyEdits(TEXT, [[edit(3, 4, "x"), late], first]),
      "a123456b9",
    );
  }
});

Deno.test("a fix may insert where it also replaces, and be joined into one edit", () => {
  const fix = [edit(2, 3, "b"), edit(2, 2, "a"), edit(5, 5, "c")];
  assert.equal(applyEdits(TEXT, [fix]), "01ab34c56789");
  assert.deepEqual(joinEdits(TEXT, fix), edit(2, 5, "ab34c"));
});
