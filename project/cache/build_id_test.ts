import assert from "node:assert/strict";
import { copyCheckout } from "../../tests/support/checkout_copy.ts";

Deno.test("a build is named by its content, not by its place or its files' times", async () => {
  const idOf = async (copy) => {
    const code =
      'import { buildId } from "./project/cache/build_id.ts"; console.log(buildId());';
    const { stdout, stderr } = await copy.deno("eval", code);
    assert.match(stdout, /^\S+\n$/, stderr);
    return stdout;
  };
  using first = copyCheckout();
  using second = copyCheckout();
  const id = await idOf(first);
  assert.equal(await idOf(second), id);
  const solver = "core/infer/solver.ts";
  second.write({ [solver]: second.read(solver).replace("20_000", "30_000") });
  assert.notEqual(await idOf(second), id);
});
