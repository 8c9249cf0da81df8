import type { TSESTree } from "@typescript-eslint/types";
import { nestedStatements } from "../syntax/bindings.ts";
import { isFunction, keyName, type Node, unwrap } from "../syntax/nodes.ts";
import type { Workspace } from "../syntax/workspace.ts";

/** What the parameters of the functions being inlined stand for, by their identifiers. */
export type Arguments = ReadonlyMap<Node, Node>;

export interface Definition {
  node: Node;
  /** It is only the first value of a `let` or `var`. */
  mutable?: boolean;
}

/** One step from a name, or from a member of a constant object, to the code that defines it. */
export function definitionOf(
  reference: Node,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
): Definition | undefined {
  if (depth > 20) return undefined;
  const found = workspace.resolve(reference, "value");
  if (found.kind === "expression") return { node: found.node };
  if (found.kind === "bindings") {
    const { id, node, kind } = found.bindings.at(-1)!;
    if (kind === "parameter") {
      return given.has(id) ? { node: given.get(id)! } : undefined;
    }
    if (node.type === "FunctionDeclaration") return { node };
    return node.type === "VariableDeclarator" && node.id === id && node.init
      ? { node: node.init, mutable: node.parent.kind !== "const" }
      : undefined;
  }
  if (reference.type !== "MemberExpression") return undefined;
  const name = keyName(reference.property, reference.computed);
  const node = name === undefined
    ? undefined
    : propertiesOf(reference.object, workspace, given, depth + 1)?.get(name);
  return node && { node };
}

/** The code at the end of a chain of constants. */
export function finalDefinition(
  expression: Node,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
): Node {
  let node = unwrap(expression);
  for (; depth < 20; depth++) {
    const next = definitionOf(node, workspace, given, depth);
    if (!next || next.mutable) break;
    node = unwrap(next.node);
  }
  return node;
}

/** The values of a constant object, if all its keys are written out. */
export function propertiesOf(
  expression: Node,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
): Map<string, Node> | undefined {
  const object = finalDefinition(expression, workspace, given, depth);
  if (object.type !== "ObjectExpression") return undefined;
  const values = new Map<string, Node>();
  for (const item of object.properties) {
    if (item.type !== "Property" || item.kind !== "init") return undefined;
    const name = keyName(item.key, item.computed);
    if (name === undefined) return undefined;
    values.set(name, item.value);
  }
  return values;
}

/** What a call of a plain function may return, and what the function's parameters then stand for. */
export function resultsOf(
  call: TSESTree.CallExpression,
  workspace: Workspace,
  given: Arguments,
): { results: Node[]; given: Arguments } | undefined {
  const callee = finalDefinition(call.callee, workspace, given);
  if (!isFunction(callee) || !callee.body) return undefined;
  if (callee.async || callee.generator) return undefined;
  const results = callee.body.type === "BlockStatement"
    ? nestedStatements([callee.body]).flatMap((statement) =>
      statement.type === "ReturnStatement" ? statement.argument ?? [] : []
    )
    : [callee.body];
  const inner = new Map(given);
  for (const [index, argument] of call.arguments.entries()) {
    if (argument.type === "SpreadElement") break;
    const parameter = callee.params[index];
    if (parameter?.type === "Identifier") inner.set(parameter, argument);
  }
  return results.length > 0 ? { results, given: inner } : undefined;
}
