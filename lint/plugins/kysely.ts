/**
 * The plugin for Kysely's `sql` tag, where it is a whole query.
 *
 * ```ts
 * import kysely from "@safeql/lint/plugins/kysely";
 *
 * export default { connections: { migrationsDir: "migrations", plugins: [kysely()] } };
 * ```
 *
 * @module
 */

import type { TSESTree } from "@typescript-eslint/types";
import {
  definePlugin,
  type SafeQLPluginExport,
  type TargetContext,
} from "@safeql/plugin-utils";
import { methodChain } from "./reading/estree.ts";
import { expressionHook, type HelperTable } from "./reading/expression_hook.ts";
import { type Library, libraryMember } from "./reading/library.ts";
import {
  fromString,
  inlineLiteral,
  joined,
  qualifiedName,
  quoteName,
  quotePath,
  rawText,
} from "./reading/sql_parts.ts";
import {
  isNested,
  mayBeSql,
  readsAsStatement,
} from "./reading/template_use.ts";

/** What the plugin cannot see in the library's types. */
export interface KyselyOptions {
  /** Set it if the database has the `CamelCasePlugin`. */
  fieldTransform?: "camel";
}

const library: Library = {
  signature: /raw-builder\/sql\.(?:d\.)?ts#Sql(?:\.(\w+))?$/,
  origin: /^(?:@kysely\/)?kysely:sql(?:\.(\w+))?$/,
  fragmentType: /\.toOperationNode$/,
  fragmentOrigin:
    /^(?:@kysely\/)?kysely:(sql(``|\.\w+\(\))|RawBuilder|Expression)$/,
};

const RUNS = ["execute", "compile"];

function helpers(casing: KyselyOptions["fieldTransform"]): HelperTable {
  const reference = (text: string): string =>
    text.split(".").map((part) => part.trim())
      .map((part) => part === "*" ? part : quoteName(part, casing)).join(".");
  const table = (text: string): string =>
    text.split(" as ").map((part) => quotePath(part.trim(), casing))
      .join(" as ");
  const value: HelperTable[string] = ({ args }) =>
    args.length ? [{ expression: args[0].node }] : "$N";
  const literal: HelperTable[string] = ({ args, context }) =>
    inlineLiteral(args[0], context.precedingSQL);
  return {
    val: value,
    value,
    lit: literal,
    literal,
    ref: ({ args }) => fromString(args[0], "a column's name", reference),
    table: ({ args }) => fromString(args[0], "a table's name", table),
    id: ({ args }) => qualifiedName(args, casing),
    raw: ({ args }) => rawText(args[0], "the text of sql.raw"),
    join: ({ args: [list, glue], context }) =>
      joined(
        list,
        glue ? { expression: glue.node } : ", ",
        library,
        context.precedingSQL,
      ),
  };
}

/** What a value may pass through on its way into a builder's method. */
const CARRIERS = new Set([
  "ArrayExpression",
  "ArrowFunctionExpression",
  "BlockStatement",
  "ConditionalExpression",
  "FunctionExpression",
  "LogicalExpression",
  "ObjectExpression",
  "Property",
  "ReturnStatement",
]);

/** Whether a template is a query by itself. The same text could be a subquery, so its use decides. */
function isStandalone(
  node: TSESTree.TaggedTemplateExpression,
  context: TargetContext,
): boolean {
  const { methods, end } = methodChain(node);
  if (methods.some((method) => RUNS.includes(method))) return true;
  if (methods.includes("as") || isNested(node)) return false;
  let user = end.parent!;
  if (user.type === "VariableDeclarator" && user.id.type === "Identifier") {
    const { text } = context.parser.esTreeNodeToTSNodeMap.get(node)
      .getSourceFile();
    const name = `(?<![\\w$.])${user.id.name.replaceAll("$", "\\$")}`;
    if (new RegExp(`${name}\\s*\\.(${RUNS.join("|")})\\(`).test(text)) {
      return true;
    }
    if (new RegExp(`${name}\\s*(\\.as\\(|[,)\\]}])`).test(text)) return false;
  }
  while (CARRIERS.has(user.type)) user = user.parent!;
  // A row is never a primitive, so `sql<number>` is an expression.
  const annotation = node.typeArguments?.params[0];
  const [first] = annotation?.type === "TSUnionType"
    ? annotation.types
    : [annotation];
  return user.type !== "CallExpression" &&
    !/^TS(String|Number|Boolean|BigInt|Array)/.test(first?.type ?? "") &&
    readsAsStatement(node, context);
}

const plugin: SafeQLPluginExport<KyselyOptions> = definePlugin({
  name: "kysely",
  package: "@safeql/lint/plugins/kysely",
  setup: ({ fieldTransform }: KyselyOptions) => ({
    connectionDefaults: { driver: "pg" },
    onTarget({ node, context }) {
      const { methods } = methodChain(node);
      if (!mayBeSql(node) && !methods.some((it) => RUNS.includes(it))) return;
      if (libraryMember(library, node.tag, context) !== "") return;
      return isStandalone(node, context) &&
        { fieldTransform, skipTypeAnnotations: methods.includes("$castTo") };
    },
    onCall: {
      methods: ["raw"],
      handler: ({ node, context }) =>
        methodChain(node).methods.some((it) => RUNS.includes(it)) &&
          libraryMember(library, node.callee, context) === "raw"
          ? {
            fieldTransform,
            skipTypeAnnotations: !node.typeArguments,
            multipleStatements: true,
          }
          : undefined,
    },
    onExpression: expressionHook(library, helpers(fieldTransform)),
  }),
});

export default plugin;
