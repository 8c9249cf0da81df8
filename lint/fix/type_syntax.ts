// Small questions about a written type.
import type { TSESTree } from "@typescript-eslint/types";
import { type Node, textOf } from "@safeql/project/internal/syntax";
import { withoutText } from "./code_text.ts";

export function isNullish({ type }: Node): boolean {
  return type === "TSNullKeyword" || type === "TSUndefinedKeyword";
}

export function alternativeNodes(node: Node): Node[] {
  return node.type === "TSUnionType" ? node.types : [node];
}

/** The type inside brackets, `readonly` or `Readonly`, none of which a comparison heeds. */
export function unwrappedType(node: Node): Node | undefined {
  const isWrapper = node.type as string === "TSParenthesizedType" ||
    (node.type === "TSTypeOperator" && node.operator === "readonly");
  return isWrapper
    ? (node as TSESTree.TSTypeOperator).typeAnnotation
    : argumentOf(node, "Readonly");
}

export function elementNode(node: Node): Node | undefined {
  return node.type === "TSArrayType"
    ? node.elementType
    : argumentOf(node, "Array", "ReadonlyArray");
}

/** The only type argument of a type with one of these names. */
function argumentOf(node: Node, ...names: string[]): Node | undefined {
  return node.type === "TSTypeReference" &&
      names.includes(textOf(node.typeName))
    ? node.typeArguments?.params[0]
    : undefined;
}

/** Whether a type's text has a `|` or `&` outside all brackets. */
export function hasOperator(text: string): boolean {
  let depth = 0;
  return [...withoutText(text).replaceAll("=>", "")].some((char) => {
    if ("([{<".includes(char)) depth++;
    else if (")]}>".includes(char)) depth--;
    return depth === 0 && "|&".includes(char);
  });
}
