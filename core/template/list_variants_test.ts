import assert from "node:assert/strict";
import * as fc from "fast-check";
import { LIMITS } from "../errors/limits.ts";
import { listVariants } from "./list_variants.ts";

const text = (sql) => ({ kind: "text", sql, place: { start: 0, end: 0 } });
const choice = (key, ...branches) => ({
  kind: "choice",
  key,
  branches: branches.map((it) => [text(it)]),
});
const texts = (parts) =>
  listVariants(parts).variants.map((variant) =>
    variant.map(({ sql }) => sql).join("")
  );

Deno.test("choices multiply, and those with one key vary together", () => {
  assert.deepEqual(
    texts([
      choice("x", "a", "b"),
      choice("y", "1", "2"),
      choice("x", "A", "B"),
    ]),
    ["a1A", "a2A", "b1B", "b2B"],
  );
});

Deno.test("every combination is listed up to the limit, and no further", () => {
  const choices = (count) =>
    Array.from({ length: count }, (_, key) => choice(`${key}`, "a", "b"));
  const most = Math.log2(LIMITS.variants);
  assert.equal(new Set(texts(choices(most))).size, LIMITS.variants);
  assert.equal(texts(choices(40)).length, 80);
  assert.equal(listVariants(choices(most + 1)).representative, false);
});

Deno.test("however many choices there are, each branch is in some variant", async () => {
  const { shape } = fc.letrec((tie) => ({
    shape: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.constant(null),
        fc.array(tie("shape"), { minLength: 2, maxLength: 3 }),
      ),
      { maxLength: 4 },
    ),
  }));
  await fc.assert(
    fc.property(shape, (tree) => {
      const leaves = [];
      let keys = 0;
      const build = (list) =>
        list.map((branches) =>
          branches
            ? {
              kind: "choice",
              key: `${keys++}`,
              branches: branches.map(build),
            }
            : leaves[leaves.length] = text("leaf")
        );
      const seen = new Set(listVariants(build(tree)).variants.flat());
      assert.ok(leaves.every((leaf) => seen.has(leaf)));
    }),
    { seed: 1, numRuns: 100 },
  );
});
