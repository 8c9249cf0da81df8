import type ts from "typescript";
import { loadTypeScript } from "./load_libraries.ts";

/**
 * The suspects nearest to a type error. It looks in the code that is marked, then in the declarations of the names
 * there, and so on, and in more of the error's statement each time. `suspectsIn` gives those that a node overlaps.
 */
export function traceError<Suspect>(
  { file, start }: ts.DiagnosticWithLocation,
  checker: ts.TypeChecker,
  suspectsIn: (node: ts.Node) => Suspect[],
): Suspect[] {
  const ts = loadTypeScript();
  let marked: ts.Node = file;
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.pos <= start && start < node.end ? node : undefined;
  for (let inner; (inner = ts.forEachChild(marked, holds));) marked = inner;

  const seen = new Set<ts.Node>();
  for (let nodes = [marked]; nodes.length > 0;) {
    const found = new Set(nodes.flatMap(suspectsIn));
    if (found.size > 0) return [...found];
    nodes.forEach((node) => seen.add(node));
    const next = nodes.flatMap((node) => sourcesOfNames(node, checker));
    if (!ts.isStatement(marked) && marked.parent) {
      next.push(marked = marked.parent);
    }
    nodes = [...new Set(next)].filter((node) => !seen.has(node));
  }
  return [];
}

/** The code of the user's from which the names in a node get their types. */
function sourcesOfNames(node: ts.Node, checker: ts.TypeChecker): ts.Node[] {
  const ts = loadTypeScript();
  const sources: ts.Node[] = [];
  const visit = (it: ts.Node): void => {
    if (!ts.isIdentifier(it)) return ts.forEachChild(it, visit);
    let symbol = ts.isShorthandPropertyAssignment(it.parent)
      ? checker.getShorthandAssignmentValueSymbol(it.parent)
      : checker.getSymbolAtLocation(it);
    if (symbol && symbol.flags & ts.SymbolFlags.Alias) {
      symbol = checker.getAliasedSymbol(symbol);
    }
    for (const declaration of symbol?.declarations ?? []) {
      if (ts.isSourceFile(declaration)) continue;
      if (declaration.getSourceFile().isDeclarationFile) continue;
      sources.push(sourceOfType(declaration));
    }
  };
  visit(node);
  return sources;
}

function sourceOfType(declaration: ts.Node): ts.Node {
  const ts = loadTypeScript();
  const node = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (ts.isFunctionLike(node) && node.type) return node.type;
  if (!ts.isVariableDeclaration(node) && !ts.isParameter(node)) return node;
  if (node.type ?? node.initializer) return node;
  const { parent } = node.parent;
  // A callback's parameter, a loop's variable, or one that is assigned later.
  if (ts.isParameter(node)) {
    return ts.isCallExpression(parent) ? parent.expression : node;
  }
  return ts.isForOfStatement(parent) ? parent.expression : parent.parent;
}
