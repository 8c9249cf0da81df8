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
import { lastName, memberName } from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";
import type { SourceContext } from "../follow/source_reader.ts";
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
  calls: { query: QUERY, sql: QUERY, unsafe: QUERY },
  takesFunctions: true,
};

/** The function that `neon()` returns. */
const OVER_HTTP =
  /(?::neon\(\)|:NeonQueryFunction\w*|\.httpClient)(?:\.transaction=>)?(?:\.query)?$/;
/** It sends one statement. Its type arguments are options, so only a cast can type its rows. */
const HTTP_QUERY: LibraryMatch = {
  shape: { values: "second" },
  multipleStatements: false,
};
/** This tag is Waddler's, which gives an interval as text. */
const NETLIFY_SQL = /^@netlify\/database:.*\.sql(?:\.\w+)?$/;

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
      const origin = originOf(tag, context);
      return {
        isOptional: true,
        skipTypeAnnotations: OVER_HTTP.test(origin) || NETLIFY_SQL.test(origin),
      };
    },
    onCall: stringCalls(library, (match, { callee }, context) => {
      const origin = originOf(callee, context);
      if (NETLIFY_SQL.test(origin)) {
        return { ...match, skipTypeAnnotations: true };
      }
      // Neon's own `unsafe` makes a fragment.
      if (lastName(callee) === "unsafe") return undefined;
      return OVER_HTTP.test(origin) ? { ...match, ...HTTP_QUERY } : match;
    }),
    onExpression({ node, context }) {
      if (
        memberName(node) === "default" &&
        NETLIFY_SQL.test(originOf(node, context))
      ) return "default";
      if (
        node.type !== "CallExpression" ||
        !/^(?:unsafe|raw|identifier|values)$/.test(
          memberName(node.callee) ?? "",
        ) ||
        whose(library, node.callee, context) !== "traced"
      ) return undefined;
      const [text] = node.arguments as TSESTree.Expression[];
      const helper = memberName(node.callee)!;
      return text && /^(?:unsafe|raw)$/.test(helper)
        ? [{ text }]
        : [{ skip: `what is given to sql.${helper} is not known` }];
    },
  }),
});

export default plugin;
