import type { TSESTree } from "@typescript-eslint/types";
import { type QueryPart, without } from "@safeql/core/internal/template";
import type { Span } from "@safeql/core/internal/text";
import type { ProjectConnection } from "@safeql/project/internal";
import {
  type Node,
  type Template,
  unwrap,
} from "@safeql/project/internal/syntax";
import {
  type Arguments,
  definitionOf,
  inlineCall,
  propertiesOf,
} from "../follow/follow_expression.ts";
import { mayChange } from "../follow/may_change.ts";
import {
  choice,
  literalValues,
  narrowest,
  readCondition,
  variableKey,
} from "../follow/read_condition.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { isFragmentTag, whenPresent } from "./fragments.ts";
import type { PartWriter } from "./part_writer.ts";
import { returnedParts } from "./returned_parts.ts";

/** How an expression was reached. */
export interface Trail {
  /** The last expression on the way that is in the checked file. */
  via: Span;
  /** The first: the query's own `${…}`. */
  entry?: Node;
  given: Arguments;
  depth: number;
  /** A plugin has said that it is SQL. */
  isSql?: boolean;
}

/** The expansion of one template, while it is under way. */
export interface Expanding {
  readonly root: Template;
  readonly connection: ProjectConnection;
  readonly workspace: Workspace;
  readonly fragments: Set<Template>;
  readonly out: PartWriter;
  template(node: Template, trail: Trail): QueryPart[];
  asSql(node: Node, trail: Trail): QueryPart[] | undefined;
  asValue(node: Node, trail: Trail): QueryPart[];
  skip(node: Node, trail: Trail, reason: string): QueryPart[];
}

const CHANGES = "Other code assigns to this fragment, or overrides it.";

/** The SQL that an expression leads to through names, calls and choices, or `undefined` if it leads to none. */
export function followFragment(
  expander: Expanding,
  expression: Node,
  trail: Trail,
): QueryPart[] | undefined {
  const { workspace } = expander;
  const { given } = trail;
  const node = unwrap(expression);
  switch (node.type) {
    case "TaggedTemplateExpression":
      if (
        !trail.isSql && !isFragmentTag(node, expander.root, expander.connection)
      ) {
        return undefined;
      }
      expander.fragments.add(node);
      return expander.template(node, trail);
    case "ConditionalExpression": {
      const branches = either(
        expander,
        [node.consequent, node.alternate],
        trail,
      );
      if (!branches) return undefined;
      const { key, outcomes } = readCondition(node.test, workspace, given);
      return choice(key, outcomes.map((holds) => branches[holds ? 0 : 1]));
    }
    case "LogicalExpression":
      return fallback(expander, node, trail);
    case "CallExpression": {
      const call = inlineCall(node, workspace, given);
      const branches = call &&
        either(expander, call.results, { ...trail, given: call.given });
      if (!branches) return undefined;
      if (mayChange(node.callee, workspace, given)) {
        return expander.skip(node, trail, CHANGES);
      }
      const key = variableKey(node, workspace, given);
      return returnedParts(call, branches, key, workspace);
    }
    case "Identifier":
    case "MemberExpression": {
      const definition = definitionOf(node, workspace, given, 0, true);
      if (!definition) return lookUp(expander, node, trail);
      const inner = { ...trail, given: definition.given ?? given };
      const parts = expander.asSql(whenPresent(node, definition.node), inner);
      if (!parts || !mayChange(node, workspace, given)) return parts;
      const reason = definition.mutable
        ? "This fragment is not a const."
        : CHANGES;
      return expander.skip(node, trail, reason);
    }
    default:
      return undefined;
  }
}

/** `value ?? fragment`, or the same with `||`. */
function fallback(
  expander: Expanding,
  node: TSESTree.LogicalExpression,
  trail: Trail,
): QueryPart[] | undefined {
  const branches = either(expander, [node.left, node.right], trail);
  if (!branches) return undefined;
  const [[left, more], right] = branches;
  if (node.operator === "&&" || left?.kind !== "value" || more) {
    return expander.skip(
      node,
      trail,
      "Choose between fragments with a ternary.",
    );
  }
  const present = { ...left, type: without(left.type, "null", "undefined") };
  const key = variableKey(node, expander.workspace, trail.given);
  return choice(key, [[present], right]);
}

/** `fragments[key]`, where `fragments` is a constant object. */
function lookUp(
  expander: Expanding,
  node: Node,
  trail: Trail,
): QueryPart[] | undefined {
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const { workspace } = expander;
  const table = propertiesOf(node.object, workspace, trail.given);
  const branches = table && either(expander, [...table.values()], trail);
  if (!branches) return undefined;
  if (mayChange(node, workspace, trail.given)) {
    return expander.skip(node, trail, CHANGES);
  }
  const names = [...table.keys()];
  const subject = narrowest(node.property, workspace, trail.given);
  const keys = literalValues(subject, workspace)?.map(String) ?? names;
  if (!keys.every((key) => table.has(key))) {
    return expander.skip(node, trail, "This key may have no fragment.");
  }
  return choice(
    `${variableKey(node.property, workspace, trail.given)} in ${keys}`,
    keys.map((key) => branches[names.indexOf(key)]),
  );
}

/** The parts for each of several expressions, unless all are plain values. */
function either(
  expander: Expanding,
  nodes: Node[],
  trail: Trail,
): QueryPart[][] | undefined {
  const before = expander.out.preceding;
  const branches = expander.out.branches(
    nodes,
    (node) => expander.asSql(node, trail),
  );
  if (branches.every((branch) => !branch)) return undefined;
  const after = expander.out.preceding;
  const result = branches.map((branch, index) =>
    branch ?? expander.asValue(nodes[index], trail)
  );
  if (after !== before) expander.out.preceding = after;
  return result;
}
