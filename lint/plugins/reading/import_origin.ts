import type ts from "typescript";
import { isAlias, type Syntax } from "./ts_syntax.ts";

const MAX_STEPS = 40;

/**
 * How a value derives from a module whose types are not at hand, as `module:export` and then each step:
 * `.name` for a member, `()` for a call or `new`, `=>` for the parameter of a callback, and a pair of
 * backticks for a tagged template. `tx` in `postgres().begin((tx) => …)` is `postgres:default().begin=>`.
 */
export function importOrigin(
  start: ts.Node,
  checker: ts.TypeChecker,
): string | undefined {
  let steps = 0;

  function ofNode(node: Syntax | undefined): string | undefined {
    if (!node || ++steps > MAX_STEPS) return undefined;
    if (node.tag) return then(ofNode(node.tag), "``");
    if (node.arguments) return ofCall(node);
    if (node.types) return node.types.map(ofNode).find(Boolean);
    if (node.operatorToken) return ofNode(node.right) ?? ofNode(node.left);
    if (node.typeName) {
      return node.typeName.text === "Promise"
        ? ofNode(node.typeArguments?.[0])
        : ofNode(node.typeName);
    }
    const [owner, member] = [
      node.expression ?? node.left,
      node.name ?? node.right,
    ];
    if (owner && member) {
      return ofSymbol(checker.getSymbolAtLocation(member)) ??
        then(ofNode(owner), `.${member.text}`);
    }
    if (node.escapedText) {
      const symbol = checker.getSymbolAtLocation(node);
      const global = node.text === "Bun" && !symbol?.declarations?.length;
      return global ? "bun:*" : ofSymbol(symbol);
    }
    // What is left wraps one expression: `await`, `!`, `as` or brackets.
    return node.argumentExpression
      ? undefined
      : ofNode(node.type) ?? ofNode(node.expression);
  }

  function ofCall(call: Syntax): string | undefined {
    const callee = checker.getResolvedSignature(call as ts.CallExpression)
      ?.declaration as Syntax | undefined;
    if (!callee) return then(ofNode(call.expression), "()");
    const last = callee.body?.statements?.at(-1);
    return ofNode(callee.type ?? (last ? last.expression : callee.body));
  }

  function ofSymbol(symbol: ts.Symbol | undefined): string | undefined {
    const declaration = symbol?.declarations?.[0] as Syntax | undefined;
    if (!symbol || !declaration || ++steps > MAX_STEPS) return undefined;
    if (!isAlias(symbol)) return ofDeclaration(declaration);
    let statement = declaration;
    while (!statement.moduleSpecifier && statement.parent) {
      statement = statement.parent;
    }
    const from = statement.moduleSpecifier;
    if (!from || checker.getSymbolAtLocation(from)) {
      return ofSymbol(checker.getImmediateAliasedSymbol(symbol));
    }
    const name = declaration.parent === statement
      ? "default"
      : declaration.parent.namedBindings === declaration
      ? "*"
      : (declaration.propertyName ?? declaration.name)?.text;
    return `${packageName(from.text!)}:${name}`;
  }

  function ofDeclaration(node: Syntax): string | undefined {
    const written = node.type ?? node.initializer ?? node.expression;
    if (written) return ofNode(written);
    const { parent } = node;
    if (parent?.elements) {
      const key = (node.propertyName ?? node.name)?.text;
      return then(ofDeclaration(parent.parent), `.${key}`);
    }
    return parent?.parent?.arguments?.includes(parent)
      ? then(ofNode(parent.parent.expression), "=>")
      : ofSymbol(checker.getShorthandAssignmentValueSymbol(node));
  }

  return ofNode(start as Syntax)?.replace(":*.", ":");
}

function then(origin: string | undefined, step: string): string | undefined {
  return origin && origin + step;
}

/** `npm:postgres@3` is `postgres`, and `https://deno.land/x/postgresjs@v3/mod.js` is `postgresjs`. */
function packageName(specifier: string): string {
  const bare = specifier.replace(
    /^(?:npm:|jsr:|https:\/\/[^/]+(?:\/x)?)\/?/,
    "",
  );
  return /^(@[^/]+\/)?[^/@]*/.exec(bare)![0];
}
