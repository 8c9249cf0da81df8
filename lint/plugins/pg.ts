/**
 * The plugin for node-postgres: the `query` of a pool or a client.
 *
 * ```ts
 * import pg from "@safeql/lint/plugins/pg";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [pg()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import {
  QUERY,
  stringCalls,
  type StringLibrary,
} from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: ["pg", "pg-pool"],
  calls: { query: { ...QUERY, multipleStatements: true } },
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "pg",
  package: "@safeql/lint/plugins/pg",
  setup: () => ({
    connectionDefaults: { driver: "pg" },
    onCall: stringCalls(library),
  }),
});

export default plugin;
