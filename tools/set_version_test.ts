import assert from "node:assert/strict";
import manifest from "../package.json" with { type: "json" };
import { checkoutFiles, copyCheckout } from "../tests/support/checkout_copy.ts";

Deno.test("the version task leaves the old version nowhere", async () => {
  using copy = copyCheckout();
  assert.equal((await copy.deno("task", "version", "next")).code, 2);
  const set = await copy.deno("task", "version", "9.8.7-rc.1");
  assert.equal(set.code, 0, set.stderr);

  const old = RegExp.escape(manifest.version);
  const ours = new RegExp(`"version": "${old}"|safeql[\\w/-]*[@-]\\^?${old}`);
  assert.deepEqual(
    Object.keys(checkoutFiles()).filter((name) => ours.test(copy.read(name))),
    [],
  );
  const shown = await copy.deno(
    "run",
    "-A",
    "--frozen",
    "cli/main.ts",
    "--version",
  );
  assert.equal(shown.stdout, "9.8.7-rc.1\n", shown.stderr);
});
