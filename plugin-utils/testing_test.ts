import assert from "node:assert/strict";
import { definePlugin } from "./mod.ts";
import { PluginTestDriver } from "./testing.ts";

const plugin = definePlugin({
  name: "example",
  package: "safeql-plugin-example",
  setup: () => ({
    onTarget: ({ node }) =>
      node.tag.type === "Identifier" && node.tag.name === "sql"
        ? {}
        : undefined,
    onExpression({ node, context }) {
      if (context.tsTypeText === "Date") return "$N::date";
      if (context.tsTypeText === "symbol") return false;
      if (context.precedingSQL.endsWith("order by ")) {
        return [{ oneOf: [["a"], ["b"]] }];
      }
      if (node.type === "TaggedTemplateExpression") return [{ fragment: node }];
    },
  }),
});

Deno.test("the driver shows the SQL that a plugin makes", () => {
  const driver = new PluginTestDriver({
    plugin: plugin.factory({}),
    projectDir: ".",
  });
  const cases = [
    ["sql`select ${1}, ${new Date()}`", { sql: "select $1, $N::date" }],
    ["sql`select ${1} ${part`+ ${2}`}`", { sql: "select $1 + $2" }],
    ["sql`order by ${1}`", { sql: "order by {a | b}" }],
    ["declare const s: symbol; sql`select ${s}`", { skipped: true }],
    ["html`<p>`", { skipped: true }],
  ] as const;
  for (const [source, expected] of cases) {
    assert.deepEqual(driver.toSQL(source), expected, source);
  }
  driver.teardown();
});
