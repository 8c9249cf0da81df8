/**
 * The plugin for Neon's serverless driver, and Vercel's and Netlify's wrappers of it.
 *
 * ```ts
 * import neon from "@safeql/lint/plugins/neon";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [neon()] } };
 * ```
 *
 * @module
 */

import type { TSESTree } from "@typescript-eslint/types";
import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import type { LibraryMatch } from "../strings/call_shape.ts";
import type { SourceContext } from "../follow/source_reader.ts";
import { lastName, memberName } from "../syntax/nodes.ts";
import {
  QUERY,
  stringCalls,
  type StringLibrary,
  whose,
} from "./reading/string_library.ts";

const library: StringLibrary = {
  packages: [
    "@neondatabase/serverless",
    "@neon/serverless",
    "@vercel/postgres",
    "@netlify/neon",
    "@netlify/database",
  ],
  calls: { query: QUERY, sql: QUERY },
  takesFunctions: true,
};

/** The function that `neon()` returns. Its type arguments are options, so only a cast can type its rows. */
const OVER_HTTP =
  /:(?:neon\(\)|NeonQueryFunction\w*)(?:\.transaction=>)?(?:\.query)?$/;
const HTTP_QUERY: LibraryMatch = { shape: { values: "second" } };

function originOf(node: TSESTree.Node, { source }: SourceContext): string {
  const origin = source?.originOf(node);
  return typeof origin === "string" ? origin : "";
}

const plugin: SafeQLPluginExport<Record<never, never>> = definePlugin({
  name: "neon",
  package: "@safeql/lint/plugins/neon",
  setup: () => ({
    connectionDefaults: { driver: "pg" },
    onTarget({ node: { tag }, context }): LibraryMatch | undefined {
      const certainty = whose(library, tag, context);
      if (certainty !== "traced" && !(certainty && lastName(tag) === "sql")) {
        return undefined;
      }
      return {
        isOptional: true,
        skipTypeAnnotations: OVER_HTTP.test(originOf(tag, context)),
      };
    },
    onCall: {
      ...stringCalls(library),
      handler(call) {
        const match = stringCalls(library).handler(call);
        return match && OVER_HTTP.test(originOf(call.node.callee, call.context))
          ? { ...match, ...HTTP_QUERY }
          : match;
      },
    },
    onExpression({ node, context }) {
      if (
        node.type !== "CallExpression" ||
        whose(library, node.callee, context) !== "traced"
      ) return undefined;
      const [text] = node.arguments as TSESTree.Expression[];
      const helper = memberName(node.callee) ?? "";
      if (text && /^(?:unsafe|raw)$/.test(helper)) return [{ text }];
      return /^(?:identifier|values)$/.test(helper)
        ? [{ skip: `what is given to sql.${helper} is not known` }]
        : undefined;
    },
  }),
});

export default plugin;
