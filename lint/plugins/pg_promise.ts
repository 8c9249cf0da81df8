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
import { memberName } from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";
import { stringCalls, type StringLibrary } from "./reading/string_library.ts";

const ROWS: LibraryMatch = {
  shape: { values: "second", syntax: "pg-promise", typeArguments: "{type}" },
  multipleStatements: true,
};
/** Their type arguments are not of a row, or are in only some versions. */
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
  reshapesAt: 2,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "pg-promise",
  package: "@safeql/lint/plugins/pg-promise",
  setup: () => ({
    connectionDefaults: { driver: "pg-promise" },
    // An array has a `map` too, which takes no third argument.
    onCall: stringCalls(
      library,
      (match, call) =>
        /^(?:map|each)$/.test(memberName(call.callee) ?? "") &&
          call.arguments.length < 3
          ? undefined
          : match,
    ),
  }),
});

export default plugin;
