import type { TSESTree } from "@typescript-eslint/types";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import {
  alternatives,
  isNullish,
  UNRESOLVED,
  valueKind,
} from "@safeql/core/internal/template";
import { finalDefinition } from "../follow/follow_expression.ts";
import { originOf } from "../follow/origin.ts";
import { Attachment } from "../syntax/attachment.ts";
import {
  memberName,
  type Node,
  type Template,
  unwrap,
} from "../syntax/nodes.ts";
import { moduleOf } from "../syntax/script_module.ts";
import { expressionType } from "../typing/expression_type.ts";
import {
  columnName,
  drizzleName,
  stringIn,
  tableOf,
} from "./drizzle_schema.ts";
import {
  type Expression,
  type HelperContext,
  type HelperPart,
  joinedParts,
} from "./helper_context.ts";

/** What each of Drizzle's operators writes. A number is an argument. */
const OPERATORS: Record<string, (string | number)[]> = {
  eq: [0, " = ", 1],
  ne: [0, " <> ", 1],
  gt: [0, " > ", 1],
  gte: [0, " >= ", 1],
  lt: [0, " < ", 1],
  lte: [0, " <= ", 1],
  like: [0, " like ", 1],
  ilike: [0, " ilike ", 1],
  inArray: [0, " in ", 1],
  notInArray: [0, " not in ", 1],
  isNull: [0, " is null"],
  isNotNull: [0, " is not null"],
  not: ["not ", 0],
  asc: [0, " asc"],
  desc: [0, " desc"],
};

const isDrizzles = new Attachment<Template, boolean>();

/** A table, a column, a list or a helper in one of Drizzle's `sql` templates. */
export function drizzleParts(
  expression: Node,
  context: HelperContext,
): HelperPart[] | undefined {
  const { root, workspace, given } = context;
  if (isDrizzles.get(root) === undefined) {
    // Most files are spared the search.
    const mayBe = /drizzle|schema|\btable\b/i.test(moduleOf(root).text);
    isDrizzles.set(root, mayBe && drizzleName(root.tag, workspace) === "sql");
  }
  if (!isDrizzles.get(root)) return undefined;

  const node = unwrap(expression);
  if (
    node.type === "TaggedTemplateExpression" ||
    node.type === "ConditionalExpression"
  ) return;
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
      kinds.some((kind) => /^(?:unknown|instance|object)$/.test(kind)));
  if (isSql) return [{ skip: "Drizzle builds this part when the code runs" }];
  return kinds.length > 0 && kinds.every((kind) => kind === "array")
    ? [
      "(",
      ...joinedParts(node, [", "], { ...context, precedingSQL: "in (" }),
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
      const text = stringIn(args[0], context);
      return text === undefined ? undefined : [quoteIdentifier(text)];
    }
    case "sql.join":
      return joinedParts(
        args[0],
        args[1] ? [{ expression: args[1] }] : [],
        context,
      );
    default:
      return Object.hasOwn(OPERATORS, name) &&
          OPERATORS[name].every((it) => typeof it === "string" || args[it])
        ? OPERATORS[name].map((it) =>
          typeof it === "string" ? it : operand(args[it], it, context)
        )
        : undefined;
  }
}

/** An operator sends a plain value through its column's encoder, so the value's own type says nothing. */
function operand(
  node: Expression,
  at: number,
  context: HelperContext,
): HelperPart {
  return at === 0 || drizzleParts(node, context) ||
      unwrap(node).type === "TaggedTemplateExpression"
    ? { expression: node }
    : { placeholder: node, type: UNRESOLVED };
}
