import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  anyOf,
  isBuiltin,
  isUntyped,
  keyword,
  type StaticType,
  UNRESOLVED,
  valueKind,
  without,
} from "@safeql/core/internal/template";
import type { Keyword } from "@safeql/core/internal/types";
import { lookUp, type Node, textOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { checkerType } from "./checker_type.ts";
import { literalType } from "./literal_type.ts";
import { referenceType } from "./reference_type.ts";
import { writtenType } from "./written_type.ts";

/** What calling these globals gives. */
const GLOBAL_CALLS = new Map<string, Keyword>([
  ["BigInt", "bigint"],
  ["Boolean", "boolean"],
  ["Date.now", "number"],
  ["JSON.stringify", "string"],
  ["Number", "number"],
  ["String", "string"],
  ["crypto.randomUUID", "string"],
  ["parseFloat", "number"],
  ["parseInt", "number"],
  ...["abs", "ceil", "floor", "max", "min", "round", "trunc"].map((name) =>
    [`Math.${name}`, "number"] as [string, Keyword]
  ),
]);

const COMPARISON = /^(?:[=!]==?|[<>]=?|in|instanceof)$/;

/** An expression's type: from syntax where that is certain, or else from the checker. */
export function expressionType(node: Node, workspace: Workspace): StaticType {
  return new SyntaxTyper(workspace).typeOf(node) ??
    checkerType(node, workspace);
}

/** Types one expression from syntax. `undefined` means that syntax cannot be sure. */
export class SyntaxTyper {
  #depth = 0;
  #steps = 0;

  constructor(readonly workspace: Workspace) {}

  typeOf(node: Node): StaticType | undefined {
    // Constants may refer to each other in a circle, or double at each step.
    if (this.#depth > 100 || ++this.#steps > 50_000) return undefined;
    this.#depth++;
    const type = this.#compute(node);
    this.#depth--;
    return type;
  }

  #compute(node: Node): StaticType | undefined {
    const literal = literalType(node);
    if (literal) {
      return literal.kind === "literal" ? { ...literal, fresh: true } : literal;
    }
    if (node.type as string === "ParenthesizedExpression") {
      return this.typeOf((node as TSESTree.ChainExpression).expression);
    }
    switch (node.type) {
      case "Identifier":
      case "MemberExpression":
        return referenceType(node, this);
      case "TemplateLiteral":
        return keyword("string");
      case "ChainExpression":
      case "TSSatisfiesExpression":
        return this.typeOf(node.expression);
      case "TSNonNullExpression": {
        const type = this.typeOf(node.expression);
        return type && without(type, "null", "undefined");
      }
      case "TSAsExpression":
      case "TSTypeAssertion": {
        const { typeName } = node.typeAnnotation as TSESTree.TSTypeReference;
        if (typeName?.type !== "Identifier" || typeName.name !== "const") {
          return writtenType(node.typeAnnotation, this.workspace);
        }
        const type = this.typeOf(node.expression);
        return type && fixed(type);
      }
      case "ArrayExpression": {
        const types = this.#all(node.elements);
        return types && { kind: "array", element: () => anyOf(types) };
      }
      case "ConditionalExpression": {
        const types = this.#all([node.consequent, node.alternate]);
        return types && anyOf(types);
      }
      case "LogicalExpression": {
        if (node.operator !== "??") return undefined;
        const types = this.#all([node.left, node.right]);
        return types &&
          anyOf([without(types[0], "null", "undefined"), types[1]]);
      }
      case "UnaryExpression":
        if (node.operator === "!") return keyword("boolean");
        return node.operator === "+" ? keyword("number") : undefined;
      case "BinaryExpression":
        return this.#binary(node);
      case "NewExpression": {
        const name = this.#globalName(node.callee);
        return name && isBuiltin(name) ? { kind: "builtin", name } : undefined;
      }
      case "CallExpression": {
        const result = GLOBAL_CALLS.get(this.#globalName(node.callee) ?? "");
        if (result) return keyword(result);
        const { kind } = this.workspace.resolve(node.callee, "value");
        return kind === "unresolvable" ? UNRESOLVED : undefined;
      }
      default:
        return undefined;
    }
  }

  #all(nodes: (Node | null)[]): StaticType[] | undefined {
    const types: StaticType[] = [];
    for (const node of nodes) {
      const type = node && this.typeOf(node);
      if (!type) return undefined;
      types.push(type);
    }
    return types;
  }

  #binary(node: TSESTree.BinaryExpression): StaticType | undefined {
    if (COMPARISON.test(node.operator)) return keyword("boolean");
    const is = (side: Node, kind: string): boolean => {
      const members = alternatives(this.typeOf(side) ?? UNRESOLVED);
      return members.every((item) =>
        !isUntyped(item) && valueKind(item) === kind
      );
    };
    if (
      node.operator === "+" &&
      (is(node.right, "string") || is(node.left, "string"))
    ) return keyword("string");
    return is(node.right, "number") && is(node.left, "number")
      ? keyword("number")
      : undefined;
  }

  #globalName(callee: Node): string | undefined {
    const root = callee.type === "MemberExpression" ? callee.object : callee;
    const isGlobal = root.type === "Identifier" &&
      lookUp(root, root.name, "value").length === 0;
    return isGlobal ? textOf(callee) : undefined;
  }
}

/** The type under `as const`: its literals no longer widen. */
function fixed(type: StaticType): StaticType {
  if (type.kind === "literal") return { kind: "literal", value: type.value };
  if (type.kind === "union") return anyOf(type.members.map(fixed));
  if (type.kind !== "array") return type;
  return { kind: "array", element: () => fixed(type.element()) };
}
