import type { TSESTree } from "@typescript-eslint/types";
import type { ScriptFile } from "../rules/rule.ts";
import { keyName, type Node, unwrap } from "../syntax/nodes.ts";

/** Where nodes keep statements and expressions. The nodes of `deno lint` cannot list their own keys. */
const CHILD_KEYS =
  `body declaration declarations init expression expressions argument arguments callee object
  property elements properties value left right test consequent alternate cases discriminant update
  block handler finalizer params tag quasi children openingElement attributes`
    .split(/\s+/);

/** The calls `anything.method(…)`, for these methods. Only the nodes around each name are visited. */
export function methodCalls(
  file: ScriptFile,
  methods: string[],
): TSESTree.CallExpression[] {
  const calls = new Set<TSESTree.CallExpression>();
  for (const method of new Set(methods)) {
    if (method === "") continue;
    for (let at = -1; (at = file.text.indexOf(method, at + 1)) >= 0;) {
      let node: Node | undefined = file.program;
      while ((node = childAt(node, at))) {
        if (node.type !== "CallExpression") continue;
        const callee = unwrap(node.callee);
        if (
          callee.type === "MemberExpression" &&
          keyName(callee.property, callee.computed) === method
        ) calls.add(node);
      }
    }
  }
  return [...calls];
}

function childAt(node: Node, offset: number): Node | undefined {
  const fields = node as unknown as Record<string, Node | Node[] | undefined>;
  for (const key of CHILD_KEYS) {
    for (const child of [fields[key]].flat()) {
      const range = child?.range;
      if (range && range[0] <= offset && offset < range[1]) return child;
    }
  }
  return undefined;
}
