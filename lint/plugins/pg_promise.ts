/**
 * The plugin for pg-promise.
 *
 * ```ts
 * import pgPromise from "@safeql/lint/plugins/pg-promise";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [pgPromise()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import type { LibraryMatch } from "../strings/call_shape.ts";
import { stringCalls, type StringLibrary } from "./reading/string_library.ts";

const ROWS: LibraryMatch = {
  shape: { values: "second", syntax: "pg-promise", typeArguments: "{type}" },
  multipleStatements: true,
};
/** Their type arguments are of what a callback makes of the rows, if they have any. */
const OTHER: LibraryMatch = { ...ROWS, skipTypeAnnotations: true };

const library: StringLibrary = {
  packages: ["pg-promise"],
  calls: {
    one: ROWS,
    oneOrNone: ROWS,
    many: ROWS,
    manyOrNone: ROWS,
    any: ROWS,
    query: { ...ROWS, transform: "{type}[]" },
    none: OTHER,
    result: OTHER,
    multi: OTHER,
    multiResult: OTHER,
    each: OTHER,
    map: OTHER,
  },
  ownNames: /OrNone$|^multiResult$/,
  results: /\.(?:one|many|any|query|result|multi|each|map)\w*\(\)/,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "pg-promise",
  package: "@safeql/lint/plugins/pg-promise",
  setup: () => ({
    connectionDefaults: { driver: "pg-promise" },
    onCall: {
      ...stringCalls(library),
      handler(call) {
        const match = stringCalls(library).handler(call);
        // A third argument turns the rows into something else.
        return match && call.node.arguments.length > 2
          ? { ...match, skipTypeAnnotations: true }
          : match;
      },
    },
  }),
});

export default plugin;
