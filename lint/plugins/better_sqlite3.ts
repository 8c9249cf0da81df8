/**
 * The plugin for better-sqlite3.
 *
 * ```ts
 * import betterSqlite3 from "@safeql/lint/plugins/better-sqlite3";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [betterSqlite3()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { PREPARED } from "../strings/call_shape.ts";
import {
  SCRIPT,
  stringCalls,
  type StringLibrary,
} from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: ["better-sqlite3", "better-sqlite3-multiple-ciphers"],
  calls: { prepare: { shape: PREPARED["better-sqlite3"] }, exec: SCRIPT },
  ownNames: /^prepare$/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "better-sqlite3",
  package: "@safeql/lint/plugins/better-sqlite3",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "better-sqlite3" },
    onCall: stringCalls(library),
  }),
});

export default plugin;
