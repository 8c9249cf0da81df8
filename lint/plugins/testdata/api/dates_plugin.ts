import { definePlugin } from "@safeql/plugin-utils";

export default definePlugin({
  name: "dates",
  package: "./dates_plugin.ts",
  setup: () => ({
    connectionDefaults: { overrides: { types: { date: "DateToken" } } },
    onExpression: ({ node }) => node.type === "CallExpression" ? "never asked" : undefined,
  }),
});
