/**
 * The plugin for `@db/postgres`: `queryObject` and `queryArray`, as tags and as calls.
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
import { memberName } from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";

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
    onCall: {
      methods: [...TAGS.keys()] as string[],
      handler: ({ node }): LibraryMatch => ({
        ...TAGS.get(memberName(node.callee)),
        shape: { values: "second", syntax: "$name", typeArguments: "{type}" },
        multipleStatements: true,
        isOptional: true,
      }),
    },
  }),
});

export default plugin;
