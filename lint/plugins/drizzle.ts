/**
 * The plugin for Drizzle's `sql` tag, where it is a whole statement.
 *
 * ```ts
 * import drizzle from "@safeql/lint/plugins/drizzle";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [drizzle()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import type { LibraryMatch } from "../strings/call_shape.ts";
import { stringCalls, type StringLibrary } from "./reading/string_library.ts";

const ROWS: LibraryMatch = {
  shape: { values: "none", typeArguments: "{type}" },
};

const library: StringLibrary = {
  packages: ["drizzle-orm"],
  calls: {
    execute: { ...ROWS, multipleStatements: true },
    all: ROWS,
    get: ROWS,
    values: { ...ROWS, rows: "tuple" },
    run: { ...ROWS, skipTypeAnnotations: true },
  },
  // A builder's methods of these names take its values, and what a query or a transaction gives is data.
  results:
    /\.(?:select\w*|insert|update|delete|\$?with|query|prepare|execute|all|get|values|batch)[.(]|\.transaction\(/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "drizzle",
  package: "@safeql/lint/plugins/drizzle",
  setup: () => ({
    connectionDefaults: { driver: "drizzle" },
    // A statement that was prepared elsewhere takes an object of values.
    onCall: stringCalls(
      library,
      (match, call) =>
        call.arguments[0].type === "ObjectExpression" ? undefined : match,
    ),
  }),
});

export default plugin;
