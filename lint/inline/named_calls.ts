import type { TSESTree } from "@typescript-eslint/types";
import { escaped } from "@safeql/core/internal/text";
import { callOf, lastName } from "@safeql/project/internal/syntax";
import type { ScriptFile } from "../rule_types/rule.ts";
import { nodesAt } from "../syntax/nodes_at.ts";

/** Finds the names that may be called, or with none, any name. */
export function callPattern(names: string[] | undefined): RegExp {
  const name = names?.map((it) => escaped(it.replace("#", ""))).join("|") ??
    "[\\w$]+";
  return new RegExp(
    String.raw`(?<![\w$])(?:${name})(?=(?:["'\]!)\s]|\?\.){0,80}[(<])`,
    "g",
  );
}

/** The calls `name(…)` and `anything.name(…)` whose names a `callPattern` finds. Only the nodes around each are visited. */
export function namedCalls(
  file: ScriptFile,
  pattern: RegExp,
): TSESTree.CallExpression[] {
  const calls = new Set<TSESTree.CallExpression>();
  for (const { 0: name, index } of file.text.matchAll(pattern)) {
    const nodes = nodesAt(file.program, index);
    for (const callee of nodes.slice(-2)) {
      const call = lastName(callee) === name && callOf(callee);
      if (call) calls.add(call);
    }
  }
  return [...calls];
}
