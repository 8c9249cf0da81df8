import type { TSESTree } from "@typescript-eslint/types";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import {
  alternatives,
  isNullish,
  UNRESOLVED,
  valueKind,
} from "@safeql/core/internal/template";
import {
  Attachment,
  lookUp,
  memberName,
  type Node,
  type Template,
  unwrap,
} from "@safeql/project/internal/syntax";
import { finalDefinition } from "../follow/follow_expression.ts";
import { originOf } from "../follow/origin.ts";
import { literalValues } from "../follow/read_condition.ts";
import { mentionsOf } from "../syntax/mentions.ts";
import { expressionType, SyntaxTyper } from "../typing/expression_type.ts";
import {
  absentCondition,
  isUndefined,
  operatorParts,
} from "./drizzle_operators.ts";
import { columnName, drizzleName, tableOf } from "./drizzle_schema.ts";
import {
  type Expression,
  type HelperContext,
  type HelperPart,
  joinedParts,
} from "./helper_context.ts";

const isDrizzles = new Attachment<Template, boolean>();

/** A table, a column, a list or a helper in one of Drizzle's `sql` templates. */
export function drizzleParts(
  expression: Node,
  context: HelperContext,
): HelperPart[] | undefined {
  const { root, workspace, given } = context;
  if (isDrizzles.get(root) === undefined) {
    // A number or a string is a value under any tag, and tracing the tag may parse another file.
    const type = new SyntaxTyper(workspace).typeOf(expression);
    const isPlain = type &&
      alternatives(type).every((it) =>
        /^(?:string|number|bigint|boolean)$/.test(valueKind(it))
      );
    if (isPlain) return undefined;
    isDrizzles.set(root, drizzleName(root.tag, workspace) === "sql");
  }
  if (!isDrizzles.get(root)) return undefined;

  const node = unwrap(expression);
  if (
    node.type === "TaggedTemplateExpression" ||
    node.type === "ConditionalExpression"
  ) return;
  if (isUndefined(node)) return [absentCondition(node, context)];
  if (isAppendedTo(node)) return [{ skip: "other code appends to this SQL" }];
  const table = tableOf(node, context);
  if (table) return [table.reference];
  const defined = finalDefinition(node, workspace, given);
  const owner = defined.type === "MemberExpression" &&
    tableOf(defined.object, context);
  const column = owner && columnName(owner, memberName(defined) ?? "", context);
  if (column) return [`${owner.reference}.${quoteIdentifier(column)}`];
  if (node.type === "CallExpression") {
    const parts = helperCall(node, context);
    if (parts) return parts;
  }
  const origin = defined === node || defined.type === "MemberExpression"
    ? originOf(node, workspace)
    : undefined;
  // What a query has returned is data, though it too comes from Drizzle.
  const kinds = alternatives(expressionType(node, workspace))
    .filter((it) => !isNullish(it)).map(valueKind);
  const isSql = owner ||
    (typeof origin === "string" && origin.startsWith("drizzle-orm:") &&
      kinds.some((kind) =>
        /^(?:unknown|instance|object|function)$/.test(kind)
      ));
  if (isSql) return [{ skip: "Drizzle builds this part when the code runs" }];
  // `any((1, 2))` is as wrong as `any((1))`.
  const precedingSQL = `${context.precedingSQL}(`.replace(
    /\bany\s*\(\s*\($/i,
    "in (",
  );
  return kinds.length > 0 && kinds.every((kind) => kind === "array")
    ? [
      "(",
      ...joinedParts(node, [", "], { ...context, precedingSQL }),
      ")",
    ]
    : undefined;
}

function helperCall(
  call: TSESTree.CallExpression,
  context: HelperContext,
): HelperPart[] | undefined {
  const name = drizzleName(call.callee, context.workspace) ?? "";
  const args = call.arguments as Expression[];
  switch (name) {
    case "sql.raw":
      return args[0] && [{ text: args[0] }];
    case "sql.empty":
      return [];
    case "sql.param":
    case "sql.placeholder":
      return [{ placeholder: call, type: UNRESOLVED }];
    case "sql.identifier": {
      const names = args[0] && literalValues(args[0], context.workspace);
      return names?.every((it) => typeof it === "string")
        ? [{ oneOf: names.map((it) => [quoteIdentifier(it)]), on: args[0] }]
        : undefined;
    }
    case "sql.join":
      return joinedParts(
        args[0],
        args[1] ? [{ expression: args[1] }] : [],
        context,
      );
    default:
      return operatorParts(name, args, context);
  }
}

/** `append` changes a template in place. */
function isAppendedTo(node: Node): boolean {
  return node.type === "Identifier" &&
    lookUp(node, node.name, "value").flatMap(mentionsOf)
      .some(({ after }) => /^\s*\.append\(/.test(after));
}
