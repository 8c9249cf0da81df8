import type { TSESTree } from "@typescript-eslint/types";
import type {
  ExpressionContext,
  PluginHooks,
  SqlPart,
  TargetMatch,
} from "@safeql/plugin-utils";
import { memberName, unwrap } from "@safeql/project/internal/syntax";
import { methodChain } from "../reading/estree.ts";
import {
  expressionHook,
  type HelperTable,
} from "../reading/expression_hook.ts";
import { expressionKind, libraryMember } from "../reading/library.ts";
import { elementsOf, mayBeAbsent, operandOf } from "../reading/operand.ts";
import { interpolated, rawText, separated } from "../reading/sql_parts.ts";
import {
  isConsumed,
  isNested,
  mayBeSql,
  readsAsStatement,
} from "../reading/template_use.ts";
import { expandHelper, type HelperRules } from "./expand_helper.ts";

/** The hooks that postgres.js and Bun share: in both, `sql` is a tag, a helper and the maker of fragments. */
export function callableTagHooks(
  rules: HelperRules,
  helpers: HelperTable,
): PluginHooks {
  const { library } = rules;
  const expand = expressionHook(library, {
    "": (call) => expandHelper(call, rules),
    unsafe: ({ args }) => rawText(args[0], "the text of sql.unsafe"),
    ...helpers,
  });
  return {
    onTarget({ node, context }) {
      const { methods } = methodChain(node);
      const modified = methods.some((method) => QUERY_METHODS.has(method));
      if (!modified && !mayBeSql(node)) return undefined;
      if (libraryMember(library, node.tag, context) !== "") return undefined;
      if (isNested(node)) return false;
      return modified || isConsumed(node) || readsAsStatement(node, context)
        ? matchFor(methods, rules)
        : false;
    },
    onCall: {
      methods: ["unsafe"],
      handler({ node, context }) {
        const { methods } = methodChain(node);
        if (
          isNested(node) ||
          !(isConsumed(node) || readsAsStatement(node, context)) ||
          libraryMember(library, node.callee, context) !== "unsafe"
        ) return undefined;
        const match = matchFor(methods, rules);
        return {
          ...match,
          skipTypeAnnotations: match.skipTypeAnnotations || !node.typeArguments,
          // With no values, both libraries use the simple protocol.
          multipleStatements: match.multipleStatements ||
            node.arguments.length === 1,
        };
      },
    },
    onExpression: ({ node, context }) =>
      fragmentList(unwrap(node), context, rules) ?? expand({ node, context }),
  };
}

/** Methods that only a whole query has a use for. */
const QUERY_METHODS = new Set(
  "values raw simple execute cursor describe readable writable forEach then catch"
    .split(" "),
);

function matchFor(methods: string[], { casing }: HelperRules): TargetMatch {
  // Past these, the methods are a promise's or the rows'.
  const end = methods.findIndex((it) => ["then", "catch"].includes(it));
  const has = (method: string): boolean =>
    methods.slice(0, end < 0 ? undefined : end).includes(method);
  return {
    transform: "{type}[]",
    fieldTransform: casing,
    rows: has("values") ? "tuple" : "object",
    multipleStatements: has("simple"),
    skipTypeAnnotations: has("raw") || has("describe"),
  };
}

/** An array of fragments, bare or given to a fragment's `join`. */
function fragmentList(
  node: TSESTree.Node,
  context: ExpressionContext,
  { library }: HelperRules,
): SqlPart[] | undefined {
  const isFragment = (it: TSESTree.Expression): boolean =>
    expressionKind(library, it, context) === "fragment";
  const parts = (list: TSESTree.Node | undefined, glue: SqlPart[]) => {
    if (list?.type !== "ArrayExpression") return undefined;
    const items = elementsOf(operandOf(list, context));
    // `join` drops a member that is false, and with it the glue.
    return items && !items.some(mayBeAbsent)
      ? separated(items.map((it) => [interpolated(it, library)]), ...glue)
      : undefined;
  };
  if (node.type === "ArrayExpression") {
    return isFragment(node) ? parts(node, [" "]) : undefined;
  }
  if (node.type !== "CallExpression" || memberName(node.callee) !== "join") {
    return undefined;
  }
  const { object } = unwrap(node.callee) as TSESTree.MemberExpression;
  return object.type === "TaggedTemplateExpression" && isFragment(object)
    ? parts(node.arguments[0], [" ", { fragment: object }, " "])
    : undefined;
}
