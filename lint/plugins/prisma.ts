/**
 * The plugin for Prisma's raw queries.
 *
 * ```ts
 * import prisma from "@safeql/lint/plugins/prisma";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [prisma()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { memberName } from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";

const ROWS: LibraryMatch = { transform: "{type}[]" };
const COUNT: LibraryMatch = { skipTypeAnnotations: true };

/** Clients, transactions and extended clients all have these, and the names are the library's alone. */
const METHODS = new Map<string | undefined, LibraryMatch>([
  ["$queryRaw", ROWS],
  ["$executeRaw", COUNT],
  ["$queryRawUnsafe", ROWS],
  ["$executeRawUnsafe", COUNT],
]);

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "prisma",
  package: "@safeql/lint/plugins/prisma",
  setup: () => ({
    connectionDefaults: { driver: "prisma" },
    onTarget: ({ node }) => METHODS.get(memberName(node.tag)),
    onCall: {
      methods: [...METHODS.keys()] as string[],
      handler: ({ node }): LibraryMatch => ({
        ...METHODS.get(memberName(node.callee)),
        shape: { values: "rest", typeArguments: "{type}" },
        isOptional: true,
        // From version 7, the driver's adapter takes a script.
        multipleStatements: true,
      }),
    },
  }),
});

export default plugin;
