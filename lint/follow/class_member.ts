import type { TSESTree } from "@typescript-eslint/types";
import { keyName, moduleOf, type Node } from "@safeql/project/internal/syntax";
import type { Definition } from "./follow_expression.ts";

/** The code of a method or a field that `owner`, which is `this` or a class, declares itself. */
export function classMember(owner: Node, name: string): Definition | undefined {
  const user = owner.type === "ThisExpression"
    ? memberAround(owner)
    : undefined;
  const body = owner.type === "ClassDeclaration" ? owner.body : user?.parent;
  if (body?.type !== "ClassBody") return undefined;
  const member = body.body.filter(isMember).findLast((it) =>
    keyName(it.key, it.computed) === name &&
    !!it.static === (user ? !!user.static : true)
  );
  if (!member?.value) return undefined;
  if (member.type === "MethodDefinition") {
    return member.kind === "method" ? { node: member.value } : undefined;
  }
  const isAssigned = moduleOf(member).text.split(`.${name}`).slice(1)
    .some((after) => /^\s*(?:[+?|&]{1,2})?=(?!=)/.test(after));
  return { node: member.value, mutable: isAssigned };
}

type Member = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

function isMember(node: Node): node is Member {
  return node.type === "MethodDefinition" || node.type === "PropertyDefinition";
}

/** The member that gives `this` its meaning here. */
export function memberAround(node: Node): Member | undefined {
  for (let at = node.parent; at && at.type !== "Program"; at = at.parent) {
    if (isMember(at)) return at;
    const rebinds = at.type === "FunctionDeclaration" ||
      at.type === "FunctionExpression" && at.parent.type !== "MethodDefinition";
    if (rebinds) return undefined;
  }
  return undefined;
}
