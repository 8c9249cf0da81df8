import type { TSESTree } from "@typescript-eslint/types";
import {
  isFunction,
  keyName,
  lookUp,
  nestedStatements,
  type Node,
  unwrap,
} from "@safeql/project/internal/syntax";
import { isAssignment, mentionsOf } from "../syntax/mentions.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { classMember } from "./class_member.ts";

/** What the parameters of the functions being inlined stand for, by their identifiers. */
export type Arguments = ReadonlyMap<Node, Node>;

export interface Definition {
  node: Node;
  /** It is only the first value of a `let` or `var`. */
  mutable?: boolean;
  /** It is part of what a function returns, and these are that call's arguments. */
  given?: Arguments;
}

/** One step from a name, or from a member of a constant object, to the code that defines it. With `entersCalls`, that object may be a function's result. */
export function definitionOf(
  reference: Node,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
  entersCalls = false,
): Definition | undefined {
  if (depth > 20) return undefined;
  const found = workspace.resolve(reference, "value");
  if (found.kind === "expression") return { node: found.node };
  if (found.kind === "bindings") {
    const { id, node, kind } = found.bindings.at(-1)!;
    if (kind === "parameter") {
      return given.has(id) ? { node: given.get(id)! } : undefined;
    }
    if (
      node.type === "FunctionDeclaration" || node.type === "ClassDeclaration"
    ) return { node };
    if (node.type !== "VariableDeclarator" || !node.init) return undefined;
    const mutable = node.parent.kind !== "const";
    if (node.id === id) return { node: node.init, mutable };
    const { parent } = id;
    const name = parent.type === "Property" && parent.parent === node.id &&
      keyName(parent.key, parent.computed);
    const field = name &&
      fieldOf(node.init, name, workspace, given, depth + 1, entersCalls);
    return field ? { ...field, mutable: mutable || field.mutable } : undefined;
  }
  if (reference.type !== "MemberExpression") return undefined;
  const name = keyName(reference.property, reference.computed);
  return name === undefined
    ? undefined
    : fieldOf(reference.object, name, workspace, given, depth + 1, entersCalls);
}

/** A member of a constant object, of a class, or of the one object that a plain function returns. */
function fieldOf(
  object: Node,
  name: string,
  workspace: Workspace,
  given: Arguments,
  depth: number,
  entersCalls: boolean,
): Definition | undefined {
  const owner = finalDefinition(object, workspace, given, depth);
  const call = entersCalls && owner.type === "CallExpression" && depth < 10 &&
    inlineCall(owner, workspace, given, depth + 1);
  if (call && call.results.length === 1) {
    const field = fieldOf(
      call.results[0],
      name,
      workspace,
      call.given,
      depth + 1,
      true,
    );
    return field && { given: call.given, ...field };
  }
  const node = propertiesOf(owner, workspace, given, depth)?.get(name);
  return node ? { node } : classMember(owner, name);
}

/** What the call being inlined gave for a parameter that is never assigned, or else the node itself. */
export function argumentOf(node: Node, given: Arguments): Node {
  for (let steps = 0; steps < 20 && node.type === "Identifier"; steps++) {
    const [binding] = lookUp(node, node.name, "value");
    const argument = binding && given.get(binding.id);
    if (!argument || mentionsOf(binding).some(isAssignment)) break;
    node = argument;
  }
  return node;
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

/** A call of a plain function, whose body can stand in for it. */
export interface InlinedCall {
  body: Node;
  /** What it may return. */
  results: Node[];
  given: Arguments;
}

export function inlineCall(
  call: TSESTree.CallExpression,
  workspace: Workspace,
  given: Arguments,
  depth = 0,
): InlinedCall | undefined {
  let callee = finalDefinition(call.callee, workspace, given, depth);
  // The first value of a `let` still shows whether calls of it give SQL.
  callee = unwrap(
    definitionOf(callee, workspace, given, depth)?.node ?? callee,
  );
  if (!isFunction(callee) || !callee.body) return undefined;
  if (callee.async || callee.generator) return undefined;
  const { body, params } = callee;
  const results = body.type === "BlockStatement" ? resultsIn([body]) : [body];
  const inner = new Map(given);
  const bind = (pattern: Node, argument: Node | undefined): void => {
    if (pattern.type === "AssignmentPattern") {
      bind(pattern.left, argument ?? pattern.right);
    } else if (pattern.type === "Identifier" && argument) {
      inner.set(pattern, argument);
    } else if (pattern.type === "ObjectPattern" && argument) {
      const values = propertiesOf(argument, workspace, given, depth);
      for (const item of values ? pattern.properties : []) {
        if (item.type !== "Property" || item.computed) continue;
        bind(item.value, values!.get(keyName(item.key, false)!));
      }
    }
  };
  for (const [index, parameter] of params.entries()) {
    if (call.arguments[index]?.type === "SpreadElement") break;
    bind(parameter, call.arguments[index]);
  }
  return results.length > 0 ? { body, results, given: inner } : undefined;
}

/** The expressions of the `return` statements in these statements. */
export function resultsIn(statements: Node[]): Node[] {
  return nestedStatements(statements).flatMap((statement) =>
    statement.type === "ReturnStatement" ? statement.argument ?? [] : []
  );
}
