import { alternatives, type QueryPart } from "@safeql/core/internal/template";
import {
  lookUp,
  moduleOf,
  type Node,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import { stretchOf } from "../syntax/assignments.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";
import { literalType } from "../typing/literal_type.ts";
import {
  argumentOf,
  type Arguments,
  finalDefinition,
} from "./follow_expression.ts";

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
  let written = unwrap(test);
  let truth = true;
  for (let steps = 0; steps < 20; steps++) {
    if (node.type !== "UnaryExpression" || node.operator !== "!") break;
    written = unwrap(node.argument);
    node = finalDefinition(written, workspace, given);
    truth = !truth;
  }
  const key = (subject: Node) => variableKey(subject, workspace, given);
  const passed = argumentOf(written, given);
  if (passed !== written && passed.type === "Literal") {
    return { key: key(node), outcomes: [!!passed.value === truth] };
  }
  if (node.type !== "BinaryExpression" || !/^[=!]==?$/.test(node.operator)) {
    return { key: key(node), outcomes: [truth, !truth] };
  }

  if (node.operator[0] === "!") truth = !truth;
  const literal = literalType(node.right);
  const subject = narrowest(node.left, workspace, given);
  const values = literal?.kind === "literal" &&
    literalValues(subject, workspace);
  if (
    values && values.length > 0 &&
    (subject !== node.left ||
      values.length > 1 && values.includes(literal.value))
  ) {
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

/** The branches as one part, unless there is nothing to choose. Choices with one key vary together. */
export function choice(key: string, branches: QueryPart[][]): QueryPart[] {
  if (branches.length === 1) return branches[0];
  return [{ kind: "choice", key: `${key}/${branches.length}`, branches }];
}

/** A helper's parameter, or the argument given for it if that can be fewer literals. */
export function narrowest(
  node: Node,
  workspace: Workspace,
  given: Arguments,
): Node {
  const argument = argumentOf(node, given);
  const values = argument !== node && literalValues(argument, workspace);
  if (!values) return node;
  // A test in the helper may have ruled some of them out.
  const possible = literalValues(node, workspace) ?? values;
  return values.every((value) => possible.includes(value)) ? argument : node;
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

/** Names an expression so that the same text over the same value of a variable gets the same name. */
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
  const stretch = binding || root.type === "ThisExpression"
    ? stretchOf(node, binding, rest)
    : "";
  return `${moduleOf(node).path}:${owner}${stretch}:${rest}`;
}
