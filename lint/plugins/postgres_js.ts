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
import {
  POSTGRES_JS_HELPERS,
  refusal,
} from "./callable_tag/postgres_js_helpers.ts";
import type { Library } from "./reading/library.ts";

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
      {
        library,
        casing: fieldTransform,
        omitsUndefined: false,
        listsColumn: false,
        refusal,
      },
      POSTGRES_JS_HELPERS,
    ),
  }),
});

export default plugin;
