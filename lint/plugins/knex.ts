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
import type { LibraryMatch } from "../strings/call_shape.ts";
import { methodChain } from "./reading/estree.ts";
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

/** Where the result of `raw` goes into a builder, it is a fragment, and may use the builder's tables. */
const INTO_BUILDER =
  /^(?:CallExpression|Property|ArrayExpression|TemplateLiteral)$/;

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "knex",
  package: "@safeql/lint/plugins/knex",
  setup: () => ({
    connectionDefaults: { driver: "pg" },
    onCall: {
      ...stringCalls(library),
      handler(call): LibraryMatch | undefined {
        const { methods, end } = methodChain(call.node);
        const { type } = end.parent!;
        if (
          methods.includes("wrap") ||
          (methods.length === 0 && INTO_BUILDER.test(type))
        ) return undefined;
        const match: LibraryMatch | undefined = stringCalls(library).handler(
          call,
        );
        const isRun = methods.length > 0 ||
          /^(?:Await|ExpressionStatement)/.test(type);
        return match && { ...match, ...!isRun && { isLikely: true } };
      },
    },
  }),
});

export default plugin;
