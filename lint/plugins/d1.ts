/**
 * The plugin for Cloudflare's D1, and the SQL storage of Durable Objects.
 *
 * ```ts
 * import d1 from "@safeql/lint/plugins/d1";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [d1()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { PREPARED } from "../strings/call_shape.ts";
import { stringCalls, type StringLibrary } from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: ["@cloudflare/workers-types"],
  origins:
    /^:(?:D1Database|SqlStorage)|(?:\.storage|^:DurableObjectStorage)\.sql\.exec$/,
  calls: {
    prepare: { shape: PREPARED.d1, multipleStatements: true },
    // D1's takes a script alone, and a Durable Object's takes values too.
    exec: {
      shape: { values: "rest", typeArguments: "{type}" },
      multipleStatements: true,
    },
  },
  ownNames: /^prepare$/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "d1",
  package: "@safeql/lint/plugins/d1",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "d1" },
    onCall: stringCalls(library),
  }),
});

export default plugin;
