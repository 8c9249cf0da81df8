import type { TSESTree } from "@typescript-eslint/types";
import type { Span } from "@safeql/core/internal/text";

export type Node = TSESTree.Node;
export type Template = TSESTree.TaggedTemplateExpression;

export function spanOf(node: Node): Span {
  const [start, end] = node.range;
  return { start, end };
}

/** Nodes that change an expression's type or grouping, and not its value. */
const TRANSPARENT = new Set([
  "ChainExpression",
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
]);

export function isTransparent(node: Node): boolean {
  return TRANSPARENT.has(node.type);
}

/** The expression inside any casts, `!` and parentheses. */
export function unwrap(node: Node): Node {
  while (isTransparent(node)) {
    node = (node as TSESTree.TSAsExpression).expression;
  }
  return node;
}

/** The expression with any casts, `!` and parentheses around it. */
export function wrapped(node: Node): Node {
  while (node.parent && isTransparent(node.parent)) node = node.parent;
  return node;
}

/** The name that a member or property has, unless it is computed at run time. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  if (key.type === "PrivateIdentifier") return `#${key.name.replace("#", "")}`;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The name of a property, a field or a method. Testing for a `key` with `in` would not do: a node of `deno lint` has every one. */
export function propertyName(node: Node): string | undefined {
  const { key, computed } = node as TSESTree.Property;
  return key ? keyName(key, computed) : undefined;
}

/** The name after the dot, without any `#`, or between the brackets if it is a string. */
export function memberName(node: Node): string | undefined {
  const access = unwrap(node);
  return access.type === "MemberExpression"
    ? keyName(access.property, access.computed)?.replace(/^#/, "")
    : undefined;
}

/** The last name in `sql` or `db.sql`. */
export function lastName(node: Node): string | undefined {
  const inner = unwrap(node);
  return inner.type === "Identifier" ? inner.name : memberName(inner);
}

/** Whether a node is another, or lies inside it. Both must be of one file. */
export function isInside(node: Node, outer: Node): boolean {
  return node.range[0] >= outer.range[0] && node.range[1] <= outer.range[1];
}

/** The call of which a node is the callee. */
export function callOf(callee: Node): TSESTree.CallExpression | undefined {
  const { parent } = wrapped(callee);
  return parent?.type === "CallExpression" && isInside(callee, parent.callee)
    ? parent
    : undefined;
}

/** The access, such as `node.name`, of which a node is the object. */
export function accessOf(node: Node): TSESTree.MemberExpression | undefined {
  const { parent } = wrapped(node);
  return parent?.type === "MemberExpression" && isInside(node, parent.object)
    ? parent
    : undefined;
}

export function isFunction(node: Node): node is TSESTree.FunctionLike {
  return node.type === "ArrowFunctionExpression" ||
    node.type === "FunctionExpression" || node.type === "FunctionDeclaration";
}

/** The type written after a binding or member. */
export function annotationOf(node: Node): Node | undefined {
  return (node as TSESTree.Identifier).typeAnnotation?.typeAnnotation;
}

/** In source order. Only for a tree of our own parser, whose nodes have plain keys. */
export function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .flatMap(([key, value]) => key === "parent" ? [] : value as Node | Node[])
    .filter((child) => typeof child?.type === "string")
    .sort((a, b) => a.range[0] - b.range[0]);
}

/** The name of a declaration, or that of the variable, member or property that holds a value. */
export function givenName(node: Node): string | undefined {
  if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") {
    return node.id?.name;
  }
  const outer = wrapped(node);
  const { parent } = outer;
  if (parent?.type === "VariableDeclarator" && parent.init === outer) {
    return lastName(parent.id);
  }
  if (parent?.type === "AssignmentExpression" && parent.right === outer) {
    return lastName(parent.left);
  }
  return (parent as TSESTree.Property | undefined)?.value === outer
    ? propertyName(parent!)
    : undefined;
}

/** A node, and all that it is in. */
export function pathTo(node: Node): Node[] {
  const path = [node];
  for (let it = node.parent; it; it = it.parent) path.push(it);
  return path;
}
