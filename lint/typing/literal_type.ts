import type { TSESTree } from "@typescript-eslint/types";
import {
  anyOf,
  cookText,
  keyword,
  type StaticType,
} from "@safeql/core/internal/template";
import { keyName, type Node, textOf } from "@safeql/project/internal/syntax";

/** The type of a literal, a negative number, or a template with no expressions. */
export function literalType(node: Node): StaticType | undefined {
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) {
    return { kind: "literal", value: cookText(textOf(node).slice(1, -1)) };
  }
  if (node.type === "UnaryExpression" && node.operator === "-") {
    const type = node.argument.type === "Literal" && literalType(node.argument);
    if (!type || type.kind !== "literal") return type || undefined;
    return { kind: "literal", value: -type.value };
  }
  if (node.type !== "Literal" || "regex" in node && node.regex) {
    return undefined;
  }
  const { value } = node;
  if (typeof value === "bigint") return keyword("bigint");
  // `deno lint` reads 1_000 as NaN.
  if (Number.isNaN(value)) {
    return { kind: "literal", value: Number(textOf(node).replaceAll("_", "")) };
  }
  if (value === null) return keyword("null");
  return typeof value === "object" ? undefined : { kind: "literal", value };
}

/** The members of an enum whose values are all written out, or counted on from one that is. */
export function enumMembers(
  node: TSESTree.TSEnumDeclaration,
): Map<string, StaticType> | undefined {
  const members = new Map<string, StaticType>();
  let next = node.declare ? NaN : 0;
  for (const { id, initializer } of node.body?.members ?? node.members) {
    const type = initializer
      ? literalType(initializer)
      : { kind: "literal" as const, value: next };
    if (type?.kind !== "literal" || Number.isNaN(type.value)) return undefined;
    members.set(keyName(id, false)!, type);
    next = typeof type.value === "number" ? type.value + 1 : NaN;
  }
  return members;
}

export function enumType(
  node: TSESTree.TSEnumDeclaration,
): StaticType | undefined {
  const members = enumMembers(node);
  return members && anyOf([...members.values()]);
}
