/**
 * The plugin for Knex's `raw`, where it is a whole statement.
 *
 * ```ts
 * import knex from "@safeql/lint/plugins/knex";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [knex()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { rawUse } from "./knex/raw_use.ts";
import { stringCalls, type StringLibrary } from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: ["knex"],
  // Its type argument is of the driver's whole result, which differs by dialect.
  calls: {
    raw: {
      shape: { values: "second", syntax: "knex" },
      multipleStatements: true,
    },
  },
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "knex",
  package: "@safeql/lint/plugins/knex",
  setup: () => ({
    connectionDefaults: { driver: "pg" },
    onCall: stringCalls(library, (match, call, context) => {
      const use = rawUse(call, context);
      if (use === "fragment") return undefined;
      return use === "run" ? match : { ...match, isLikely: true };
    }),
  }),
});

export default plugin;
