/**
 * The plugin for `@db/postgres`: the tags `queryObject` and `queryArray`.
 *
 * ```ts
 * import denoPostgres from "@safeql/lint/plugins/deno-postgres";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [denoPostgres()] } };
 * ```
 *
 * @module
 */

import {
  definePlugin,
  type SafeQLPluginExport,
  type TargetMatch,
} from "@safeql/plugin-utils";
import { memberName } from "../syntax/nodes.ts";

/** Clients, pooled clients and transactions all have these, and the names are the library's alone. */
const TAGS = new Map<string | undefined, TargetMatch>([
  ["queryObject", { rows: "object" }],
  ["queryArray", { rows: "tuple" }],
]);

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "deno-postgres",
  package: "@safeql/lint/plugins/deno-postgres",
  setup: () => ({
    connectionDefaults: { driver: "deno-postgres" },
    onTarget: ({ node }) => TAGS.get(memberName(node.tag)),
  }),
});

export default plugin;
