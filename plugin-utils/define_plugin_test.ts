import assert from "node:assert/strict";
import { definePlugin } from "./define_plugin.ts";

Deno.test("a plugin gives a plain descriptor, and its factory the live hooks", () => {
  const plugin = definePlugin<{ type?: string }>({
    name: "money",
    package: "@acme/money",
    setup: ({ type }) => ({ connectionDefaults: { type } }),
  });
  assert.deepEqual(plugin(), { package: "@acme/money", config: {} });
  assert.deepEqual(structuredClone(plugin({ type: "Decimal" })), {
    package: "@acme/money",
    config: { type: "Decimal" },
  });
  assert.deepEqual(plugin.factory({ type: "Decimal" }), {
    name: "safeql-plugin-money",
    connectionDefaults: { type: "Decimal" },
  });
});

Deno.test("a name is prefixed once", () => {
  const name = "safeql-plugin-money";
  const plugin = definePlugin({ name, package: name, setup: () => ({}) });
  assert.equal(plugin.factory({}).name, name);
});

Deno.test("an async setup is refused, not taken for a plugin with no hooks", () => {
  const setup = () => Promise.resolve({}) as object;
  const plugin = definePlugin({ name: "late", package: "late", setup });
  assert.throws(() => plugin.factory({}), /setup returned a promise/);
});
