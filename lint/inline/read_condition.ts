import { alternatives } from "@safeql/core/internal/template";
import { lookUp } from "../syntax/bindings.ts";
import { type Node, unwrap } from "../syntax/nodes.ts";
import { moduleOf, textOf } from "../syntax/script_module.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";
import { literalType } from "../typing/literal_type.ts";
import { type Arguments, finalDefinition } from "./follow_expression.ts";

/** A test as a choice: what it depends on, and its outcome for each state of that. */
export interface Condition {
  key: string;
  outcomes: boolean[];
}

/** Tests of one thing get one key, so that no combination is checked that cannot happen. */
export function readCondition(
  test: Node,
  workspace: Workspace,
  given: Arguments,
): Condition {
  let node = finalDefinition(test, workspace, given);
  let truth = true;
  for (let steps = 0; steps < 20; steps++) {
    if (node.type !== "UnaryExpression" || node.operator !== "!") break;
    node = finalDefinition(node.argument, workspace, given);
    truth = !truth;
  }
  const key = (subject: Node) => variableKey(subject, workspace, given);
  if (node.type !== "BinaryExpression" || !/^[=!]==?$/.test(node.operator)) {
    return { key: key(node), outcomes: [truth, !truth] };
  }

  if (node.operator[0] === "!") truth = !truth;
  const literal = literalType(node.right);
  const values = literal?.kind === "literal" &&
    literalValues(node.left, workspace);
  if (values && values.length > 1 && values.includes(literal.value)) {
    return {
      key: `${key(node.left)} in ${values}`,
      outcomes: values.map((value) => (value === literal.value) === truth),
    };
  }
  return {
    key: `${key(node.left)} ${node.operator.slice(1)} ${key(node.right)}`,
    outcomes: [truth, !truth],
  };
}

/** The values of an expression whose type is a union of literals, sorted. */
export function literalValues(
  node: Node,
  workspace: Workspace,
): (string | number | boolean)[] | undefined {
  const members = alternatives(expressionType(node, workspace));
  const values = members.flatMap((member) =>
    member.kind === "literal" ? [member.value] : []
  );
  return values.length === members.length
    ? [...new Set(values)].sort()
    : undefined;
}

/** Names an expression so that the same text over the same variable gets the same name. */
export function variableKey(
  expression: Node,
  workspace: Workspace,
  given: Arguments,
): string {
  const node = unwrap(expression);
  let root = node;
  while (root.type === "MemberExpression") root = unwrap(root.object);
  const binding = root.type === "Identifier"
    ? lookUp(root, root.name, "value")[0]
    : undefined;
  const rest = textOf(node).slice(root.range[1] - node.range[0]);
  const argument = binding && given.get(binding.id);
  if (argument) {
    const outer = new Map(given);
    outer.delete(binding.id);
    return variableKey(argument, workspace, outer) + rest;
  }
  const owner = binding?.id.range[0] ?? textOf(root).replace(/\s+/g, " ");
  return `${moduleOf(node).path}:${owner}:${rest}`;
}
