/**
 * The plugin for libSQL and Turso.
 *
 * ```ts
 * import libsql from "@safeql/lint/plugins/libsql";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [libsql()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import type { LibraryMatch } from "../strings/call_shape.ts";
import {
  SCRIPT,
  stringCalls,
  type StringLibrary,
} from "./reading/string_library.ts";

const BATCH: LibraryMatch = {
  shape: { values: "second", isBatch: true },
  skipTypeAnnotations: true,
};

const library: StringLibrary = {
  packages: ["@libsql/client", "@libsql/client-wasm", "libsql"],
  calls: {
    execute: { shape: { values: "second" } },
    batch: BATCH,
    migrate: BATCH,
    executeMultiple: SCRIPT,
    // The package `libsql` has the methods of better-sqlite3, with no type argument for the row.
    prepare: { shape: { values: "later" } },
    exec: SCRIPT,
  },
  ownNames: /^executeMultiple$/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "libsql",
  package: "@safeql/lint/plugins/libsql",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "libsql" },
    onCall: stringCalls(library),
  }),
});

export default plugin;
