// The names that Drizzle gives to the tables and columns of a schema, read from the code that declares them.
import { quoteIdentifier } from "@safeql/core/internal/sql";
import { finalDefinition, propertiesOf } from "../follow/follow_expression.ts";
import { originOf } from "../follow/origin.ts";
import { literalValues } from "../follow/read_condition.ts";
import { keyName, type Node, unwrap } from "../syntax/nodes.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { HelperContext } from "./helper_context.ts";

export interface Table {
  /** As Drizzle writes it. */
  reference: string;
  /** The expression that declares its columns. */
  columns?: Node;
}

const DECLARES = /^(?:pg|sqlite)(?:Table|View|MaterializedView)$/;
const IN_SCHEMA = /^pgSchema\(\)\.(?:table|view|materializedView)$/;
const SNAKE_CASE = /\bcasing\s*:\s*["']snake_case["']/;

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
      !/(?:Table|View|\.table|\.view)\(\)\.(?:enableRLS|existing|as)$/.test(
        name,
      )
    ) break;
    node = unwrap(callee.object);
  }
  return undefined;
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
    const isRenamed = /[A-Z]/.test(key) &&
      [...workspace.sourceTexts().values()].some((text) =>
        SNAKE_CASE.test(text)
      );
    return isRenamed
      ? key.match(/[\da-z]+|[A-Z]+(?![a-z])|[A-Z][\da-z]+/g)!.join("_")
        .toLowerCase()
      : key;
  }
  return undefined;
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
