// The names that Drizzle gives to the tables and columns of a schema, read from the code that declares them.
import type { TSESTree } from "@typescript-eslint/types";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import {
  isFunction,
  keyName,
  lastName,
  type Node,
  unwrap,
} from "@safeql/project/internal/syntax";
import { finalDefinition, propertiesOf } from "../follow/follow_expression.ts";
import { originOf } from "../follow/origin.ts";
import { literalValues } from "../follow/read_condition.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { HelperContext } from "./helper_context.ts";

export interface Table {
  /** As Drizzle writes it. */
  reference: string;
  /** The expression that declares its columns. */
  columns?: Node;
}

const DECLARES = /^(?:pg|sqlite)(?:Table|View|MaterializedView)$/;
const BY_CREATOR = /^(?:pg|sqlite)TableCreator\(\)$/;
const ALIASES = /^(?:alias|aliasedTable)$/;
const IN_SCHEMA = /^pgSchema\(\)\.(?:table|view|materializedView)$/;
const CASING = /\bcasing\s*:\s*["'](snake_case|camelCase)["']/;

/** What Drizzle calls something that comes from it, such as `sql.raw`. */
export function drizzleName(
  node: Node,
  workspace: Workspace,
): string | undefined {
  const origin = originOf(node, workspace);
  return typeof origin === "string"
    ? /^drizzle-orm:(.*)/.exec(origin)?.[1]
    : undefined;
}

export function stringIn(
  node: Node | undefined,
  { workspace }: HelperContext,
): string | undefined {
  const [value, other] = (node && literalValues(node, workspace)) ?? [];
  return typeof value === "string" && other === undefined ? value : undefined;
}

/** The table or view that an expression is. */
export function tableOf(
  expression: Node,
  context: HelperContext,
): Table | undefined {
  const { workspace, given } = context;
  let node = finalDefinition(expression, workspace, given);
  // Past `.enableRLS()`, `.existing()` and the like.
  while (node.type === "CallExpression") {
    const callee = unwrap(node.callee);
    const name = drizzleName(callee, workspace) ?? "";
    if (ALIASES.test(name)) {
      const [original, alias] = node.arguments;
      const text = stringIn(alias, context);
      return text === undefined ? undefined : {
        reference: quoteIdentifier(text),
        columns: tableOf(original, context)?.columns,
      };
    }
    if (BY_CREATOR.test(name)) {
      const text = createdName(node, context);
      return text === undefined
        ? undefined
        : { reference: quoteIdentifier(text), columns: node.arguments[1] };
    }
    const isInSchema = IN_SCHEMA.test(name) &&
      callee.type === "MemberExpression";
    if (DECLARES.test(name) || isInSchema) {
      const schema = isInSchema &&
        finalDefinition(callee.object, workspace, given);
      const names = [
        ...schema && schema.type === "CallExpression" ? [schema] : [],
        node,
      ]
        .map((call) => stringIn(call.arguments[0], context));
      if (names.includes(undefined)) return undefined;
      const reference = names.map((it) => quoteIdentifier(it!)).join(".");
      return { reference, columns: node.arguments[1] };
    }
    if (
      callee.type !== "MemberExpression" ||
      !/(?:Table|Creator\(\)|View|\.table|\.view)\(\)\.(?:enableRLS|existing|as)$/
        .test(
          name,
        )
    ) break;
    node = unwrap(callee.object);
  }
  return undefined;
}

/** The name that the function given to `pgTableCreator` makes of a table's, if it only joins texts. */
function createdName(
  call: TSESTree.CallExpression,
  context: HelperContext,
): string | undefined {
  const { workspace, given } = context;
  const creator = finalDefinition(call.callee, workspace, given);
  const rename = creator.type === "CallExpression" && creator.arguments[0];
  if (!rename || !isFunction(rename) || !rename.body) return undefined;
  const parameter = rename.params[0] && lastName(rename.params[0]);
  const textsOf = (node: Node): (string | undefined)[] => {
    if (node.type === "Identifier" && node.name === parameter) {
      return [stringIn(call.arguments[0], context)];
    }
    if (node.type === "BinaryExpression" && node.operator === "+") {
      return [node.left, node.right].flatMap(textsOf);
    }
    if (node.type !== "TemplateLiteral") return [stringIn(node, context)];
    return node.quasis.flatMap(({ value }, at) => [
      value.raw,
      ...node.expressions[at] ? textsOf(node.expressions[at]) : [],
    ]);
  };
  const { body } = rename;
  const [only] = body.type === "BlockStatement" ? body.body : [body];
  const result = only?.type === "ReturnStatement" ? only.argument : only;
  const texts = result ? textsOf(result) : [undefined];
  return texts.includes(undefined) ? undefined : texts.join("");
}

/** The name in the database of the column that a table has under a key. */
export function columnName(
  { columns }: Table,
  key: string,
  context: HelperContext,
): string | undefined {
  let column = columns && declarationIn(columns, key, context);
  // The first call in `text("name").notNull()` has the name.
  while (column?.type === "CallExpression") {
    const callee = unwrap(column.callee);
    const inner = callee.type === "MemberExpression" && unwrap(callee.object);
    if (inner && inner.type === "CallExpression") {
      column = inner;
      continue;
    }
    const { workspace } = context;
    const origin = originOf(callee, workspace);
    const isOwn = typeof origin === "object" &&
      origin.type.includes("Function");
    if (isOwn) return undefined;
    const [first] = column.arguments;
    if (first && first.type !== "ObjectExpression") {
      return stringIn(first, context);
    }
    return cased(key, workspace);
  }
  return undefined;
}

/** A column with no name of its own takes its key's, in the `casing` that the project gives to `drizzle()`. */
function cased(key: string, workspace: Workspace): string {
  const casing = /[A-Z_]/.test(key) &&
    [...workspace.sourceTexts().values()]
      .map((text) => CASING.exec(text)?.[1]).find(Boolean);
  if (!casing) return key;
  const words = key.match(/[\da-z]+|[A-Z]+(?![a-z])|[A-Z][\da-z]+/g) ?? [];
  return casing === "snake_case"
    ? words.join("_").toLowerCase()
    : words.map((word, at) =>
      at === 0 ? word.toLowerCase() : word[0].toUpperCase() + word.slice(1)
    ).join("");
}

function declarationIn(
  columns: Node,
  key: string,
  context: HelperContext,
): Node | undefined {
  const { workspace, given } = context;
  let object = finalDefinition(columns, workspace, given);
  if (object.type === "ArrowFunctionExpression") object = unwrap(object.body);
  if (object.type !== "ObjectExpression") return undefined;
  for (const property of object.properties.toReversed()) {
    const value = property.type === "SpreadElement"
      ? propertiesOf(property.argument, workspace, given)?.get(key)
      : keyName(property.key, property.computed) === key && property.value;
    if (value) return finalDefinition(value, workspace, given);
  }
}
