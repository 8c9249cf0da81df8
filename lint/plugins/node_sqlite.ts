/**
 * The plugin for `node:sqlite`: `prepare`, `exec`, and the tags of `createTagStore()`.
 *
 * ```ts
 * import nodeSqlite from "@safeql/lint/plugins/node-sqlite";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [nodeSqlite()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import type { SourceContext } from "../follow/source_reader.ts";
import { type LibraryMatch, PREPARED } from "../strings/call_shape.ts";
import {
  SCRIPT,
  stringCalls,
  type StringLibrary,
} from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: ["node:sqlite"],
  calls: { prepare: { shape: PREPARED["node-sqlite"] }, exec: SCRIPT },
  ownNames: /^prepare$/,
};

const STORE_TAG =
  /^node:sqlite:.*(?:createTagStore\(\)|SQLTagStore)\.(?:get|all|run|iterate)$/;

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "node-sqlite",
  package: "@safeql/lint/plugins/node-sqlite",
  setup: () => ({
    connectionDefaults: { dialect: "sqlite", driver: "node-sqlite" },
    onTarget: ({ node, context }): LibraryMatch | undefined =>
      STORE_TAG.test(
          String((context as SourceContext).source?.originOf(node.tag)),
        )
        ? { skipTypeAnnotations: true }
        : undefined,
    onCall: stringCalls(library),
  }),
});

export default plugin;
