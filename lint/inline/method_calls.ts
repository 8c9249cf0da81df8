import type { TSESTree } from "@typescript-eslint/types";
import type { ScriptFile } from "../rule_types/rule.ts";
import { keyName, unwrap } from "../syntax/nodes.ts";
import { nodesAt } from "../syntax/nodes_at.ts";

/** The calls `anything.method(…)`, for these methods. Only the nodes around each name are visited. */
export function methodCalls(
  file: ScriptFile,
  methods: string[],
): TSESTree.CallExpression[] {
  const calls = new Set<TSESTree.CallExpression>();
  for (const method of new Set(methods)) {
    if (method === "") continue;
    for (let at = -1; (at = file.text.indexOf(method, at + 1)) >= 0;) {
      for (const node of nodesAt(file.program, at)) {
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
