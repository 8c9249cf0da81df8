import type { TSESTree } from "@typescript-eslint/types";
import { lookUp, moduleOf, type Node } from "@safeql/project/internal/syntax";
import { codeOf } from "../syntax/mentions.ts";
import { timesNamed } from "./code_text.ts";

type Declaration =
  | TSESTree.TSInterfaceDeclaration
  | TSESTree.TSTypeAliasDeclaration;

/** The declaration that a type's name refers to, if it is in the same file and nothing else can use it. */
export function ownDeclaration(
  node: Node,
): Declaration | undefined {
  if (node.type !== "TSTypeReference" || node.typeName.type !== "Identifier") {
    return undefined;
  }
  const { name } = node.typeName;
  const [binding, merged] = lookUp(node, name, "type");
  const declaration = binding?.node;
  const isPlain = (declaration?.type === "TSInterfaceDeclaration" ||
    declaration?.type === "TSTypeAliasDeclaration") &&
    !merged && !declaration.typeParameters &&
    !/^Export|^TSModuleBlock$/.test(declaration.parent.type);
  return isPlain &&
      timesNamed(name, codeOf(moduleOf(node)).slice(...binding.scope.range)) ===
        2
    ? declaration
    : undefined;
}
