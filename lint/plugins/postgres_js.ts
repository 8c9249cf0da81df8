/**
 * The plugin for [postgres.js](https://github.com/porsager/postgres).
 *
 * ```ts
 * import postgresJs from "@safeql/lint/plugins/postgres-js";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [postgresJs()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { callableTagHooks } from "./callable_tag/callable_tag_hooks.ts";
import type { Library } from "./reading/library.ts";
import { qualifiedName } from "./reading/sql_parts.ts";

/** What the plugin cannot see in the library's types. */
export interface PostgresJsOptions {
  /** Set it if the connection has `transform: postgres.camel` or `postgres.pascal`. */
  fieldTransform?: "camel" | "pascal";
}

const MODULE = String.raw`^postgres(?:js)?:`;
const SQL = MODULE +
  String.raw`(?:default\(\)|(?:default\.)?(?:I|Transaction|Reserved)?Sql)` +
  String.raw`(?:\.(?:begin|savepoint)=>|\.reserve\(\))*`;

const library: Library = {
  signature: /#postgres\.I?Sql(?:\.(\w+))?$/,
  origin: new RegExp(String.raw`${SQL}(?:\.(\w+))?$`),
  fragmentType: /#postgres\.(PendingQuery|Helper)$/,
  fragmentOrigin: new RegExp(
    `${SQL}(?:\`\`|(?:\\.(?:unsafe|identifier|file))?\\(\\))$|` +
      String.raw`${MODULE}(?:default\.)?(?:Fragment|PendingQuery|Helper)$`,
  ),
  parameterType: /#postgres\.(Array)?Parameter$/,
};

const plugin: SafeQLPluginExport<PostgresJsOptions> = definePlugin({
  name: "postgres-js",
  package: "@safeql/lint/plugins/postgres-js",
  setup: ({ fieldTransform }: PostgresJsOptions) => ({
    connectionDefaults: { driver: "postgres-js" },
    ...callableTagHooks(
      { library, casing: fieldTransform, omitsUndefined: false },
      {
        json: () => "$N::jsonb",
        // The second argument is the OID of a type, of which we know no name.
        array: ({ args }) =>
          args.length === 1 ? [{ value: args[0].node }] : "$N",
        identifier: ({ args }) => qualifiedName(args),
      },
    ),
  }),
});

export default plugin;
