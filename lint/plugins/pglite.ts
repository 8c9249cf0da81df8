/**
 * The plugin for PGlite: `query`, `exec` and the `sql` tag.
 *
 * ```ts
 * import pglite from "@safeql/lint/plugins/pglite";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [pglite()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import { memberName } from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";
import type { SourceContext } from "../follow/source_reader.ts";
import {
  QUERY,
  SCRIPT,
  stringCalls,
  type StringLibrary,
  whose,
} from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: ["@electric-sql/pglite", "@electric-sql/pglite-react"],
  calls: { query: QUERY, exec: SCRIPT },
  reshapesAt: 2,
};

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "pglite",
  package: "@safeql/lint/plugins/pglite",
  setup: () => ({
    connectionDefaults: { driver: "pglite" },
    onTarget: ({ node: { tag }, context }) =>
      memberName(tag) === "sql" && whose(library, tag, context)
        ? { isOptional: true } as LibraryMatch
        : undefined,
    onExpression({ node, context }) {
      const helper = node.type === "TaggedTemplateExpression" &&
        (context as SourceContext).source?.originOf(node.tag);
      if (
        node.type !== "TaggedTemplateExpression" || typeof helper !== "string"
      ) return undefined;
      if (helper === "@electric-sql/pglite:raw") return [{ text: node.quasi }];
      return helper === "@electric-sql/pglite:identifier"
        ? ['"', { text: node.quasi }, '"']
        : undefined;
    },
    onCall: stringCalls(library),
  }),
});

export default plugin;
