/**
 * The plugin for `bun:sqlite`.
 *
 * ```ts
 * import bunSqlite from "@safeql/lint/plugins/bun-sqlite";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [bunSqlite()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { type LibraryMatch, PREPARED } from "../strings/call_shape.ts";
import {
  SCRIPT,
  stringCalls,
  type StringLibrary,
} from "./reading/string_library.ts";

const STATEMENT: LibraryMatch = { shape: PREPARED["bun-sqlite"] };
const RUN: LibraryMatch = { ...SCRIPT, shape: { values: "rest" } };

const library: StringLibrary = {
  packages: ["bun:sqlite"],
  calls: { query: STATEMENT, prepare: STATEMENT, run: RUN, exec: RUN },
  ownNames: /^prepare$/,
  results: /(?:query\(\)|prepare\(\)|Statement)\./,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "bun-sqlite",
  package: "@safeql/lint/plugins/bun-sqlite",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "bun-sqlite" },
    onCall: stringCalls(library),
  }),
});

export default plugin;
