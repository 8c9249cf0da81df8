/**
 * The plugin for Slonik.
 *
 * ```ts
 * import slonik from "@safeql/lint/plugins/slonik";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [slonik()] } };
 * ```
 *
 * @module
 */

import { definePlugin, type SafeQLPluginExport } from "@safeql/plugin-utils";
import {
  lastName,
  type Node,
  unwrap,
  wrapped,
} from "@safeql/project/internal/syntax";
import type { LibraryMatch } from "../strings/call_shape.ts";
import { expressionHook } from "./reading/expression_hook.ts";
import { libraryMember } from "./reading/library.ts";
import {
  isNested,
  mayBeSql,
  readsAsStatement,
} from "./reading/template_use.ts";
import { checkSchema } from "./slonik/check_schema.ts";
import { HELPERS, SLONIK } from "./slonik/slonik_helpers.ts";

/** What the plugin cannot see in the library's types. */
export interface SlonikOptions {
  /** Set it if an interceptor turns field names to camel case. */
  fieldTransform?: "camel";
}

/** The members that take a schema and give a tag. */
const TYPED = ["type", "typeAlias", "prepared"];

const RUNS = /^(?:query|any|one|maybeOne|many|exists|stream)(?:First)?$/;

/** What is called with a template, or else the template itself. */
function takerOf(node: Node): Node {
  const { parent } = wrapped(node);
  return parent?.type === "CallExpression" ? parent.callee : node;
}

const plugin: SafeQLPluginExport<SlonikOptions> = definePlugin({
  name: "slonik",
  package: "@safeql/lint/plugins/slonik",
  setup: ({ fieldTransform }: SlonikOptions) => ({
    connectionDefaults: { driver: "slonik" },
    onTarget({ node, context }) {
      const tag = unwrap(node.tag);
      const name = lastName(tag.type === "CallExpression" ? tag.callee : tag);
      const familiar = [...TYPED, "unsafe", "fragment"].includes(name ?? "");
      if (!familiar && !mayBeSql(node)) return undefined;
      const member = libraryMember(SLONIK, tag, context);
      if (member === undefined) return undefined;
      if (member === "fragment" || isNested(node)) return false;
      // Before version 32, the one tag makes both queries and fragments.
      if (member === "") {
        const isRun = RUNS.test(lastName(takerOf(node)) ?? "");
        const bare: LibraryMatch = { fieldTransform, isOptional: true };
        return (isRun || readsAsStatement(node, context)) && bare;
      }
      return TYPED.includes(member)
        ? { fieldTransform, typeCheck: checkSchema }
        : { skipTypeAnnotations: true };
    },
    onExpression: expressionHook(SLONIK, HELPERS),
  }),
});

export default plugin;
