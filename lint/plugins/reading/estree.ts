import type { TSESTree } from "@typescript-eslint/types";

/** Nodes that leave the value of the expression inside them as it is. */
const WRAPPERS = new Set([
  "ChainExpression",
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
]);

/** The expression inside any `as`, `!` and the like. */
export function unwrap(node: TSESTree.Node): TSESTree.Node {
  return WRAPPERS.has(node.type)
    ? unwrap((node as TSESTree.TSAsExpression).expression)
    : node;
}

/** The expression with any `as`, `!` and the like around it. */
export function wrapped(node: TSESTree.Node): TSESTree.Node {
  return node.parent && WRAPPERS.has(node.parent.type)
    ? wrapped(node.parent)
    : node;
}

/** The name after the dot, or between the brackets if it is a string. */
export function memberName(node: TSESTree.Node): string | undefined {
  const access = unwrap(node);
  return access.type === "MemberExpression"
    ? keyName(access.property, access.computed)
    : undefined;
}

/** The name that a key or property spells, where its text alone tells. */
export function keyName(
  key: TSESTree.Node,
  computed: boolean,
): string | undefined {
  if (key.type === "Literal") return String(key.value);
  return !computed && "name" in key ? String(key.name) : undefined;
}

/** The last name in `sql` or `db.sql`. */
export function lastName(node: TSESTree.Node): string | undefined {
  const inner = unwrap(node);
  return inner.type === "Identifier" ? inner.name : memberName(inner);
}

/** The methods called on a value in a row, as in `.simple().values()`, and the whole expression. */
export function methodChain(
  node: TSESTree.Node,
): { methods: string[]; end: TSESTree.Node } {
  const methods: string[] = [];
  for (let end = wrapped(node);; end = wrapped(end.parent!.parent!)) {
    const access = end.parent;
    const call = access?.parent;
    if (
      access?.type !== "MemberExpression" || !isSame(access.object, end) ||
      call?.type !== "CallExpression" || !isSame(call.callee, access)
    ) return { methods, end };
    methods.push(memberName(access) ?? "");
  }
}

export function programOf(node: TSESTree.Node): TSESTree.Program {
  return node.type === "Program" ? node : programOf(node.parent);
}

/** Compares by place, since a host need not give the same object for a node twice. */
export function isSame(a: TSESTree.Node, b: TSESTree.Node): boolean {
  return a.range[0] === b.range[0] && a.range[1] === b.range[1];
}
