import type { TSESTree } from "@typescript-eslint/types";
import type {
  ExpressionContext,
  ExpressionResult,
  PluginHooks,
} from "@safeql/plugin-utils";
import { unwrap } from "@safeql/project/internal/syntax";
import { expressionKind, type Library, libraryMember } from "./library.ts";
import { type Operand, operandsOf } from "./operand.ts";

/** A call of one of a library's helpers. */
export interface HelperCall {
  node: TSESTree.CallExpression;
  /** Empty if a spread hides their number. */
  args: Operand[];
  context: ExpressionContext;
}

/** What each member of a library's `sql` object expands to. The key `""` is a call of the object itself. */
export type HelperTable = Record<
  string,
  (call: HelperCall) => ExpressionResult
>;

/** The `onExpression` of a library: its helpers are expanded, and its fragments are never taken for data. */
export function expressionHook(
  library: Library,
  helpers: HelperTable,
): NonNullable<PluginHooks["onExpression"]> {
  return ({ node, context }) => {
    const call = unwrap(node);
    if (call.type === "Literal") return undefined;
    if (call.type === "CallExpression") {
      const member = libraryMember(library, call.callee, context);
      if (member !== undefined && Object.hasOwn(helpers, member)) {
        const args = operandsOf(call.arguments, context) ?? [];
        return helpers[member]({ node: call, args, context });
      }
    }
    switch (expressionKind(library, node, context)) {
      case "fragment":
        return [{ fragment: node }];
      case "parameter":
        return "$N";
      case undefined:
        return undefined;
    }
  };
}
