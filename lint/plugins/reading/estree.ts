import type { TSESTree } from "@typescript-eslint/types";
import { memberName, wrapped } from "@safeql/project/internal/syntax";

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
