import type ts from "typescript";

/**
 * A TypeScript node, told from others by its fields. The checker may be of any version, and the numbers
 * of `SyntaxKind` differ between versions, so plugins cannot use the ones of an imported `typescript`.
 */
export interface Syntax extends ts.Node {
  readonly parent: Syntax;
  text?: string;
  escapedText?: string;
  name?: Syntax;
  propertyName?: Syntax;
  expression?: Syntax;
  argumentExpression?: Syntax;
  arguments?: readonly Syntax[];
  elements?: readonly Syntax[];
  initializer?: Syntax;
  body?: Syntax;
  statements?: readonly Syntax[];
  tag?: Syntax;
  template?: Syntax;
  type?: Syntax;
  types?: readonly Syntax[];
  typeName?: Syntax;
  typeArguments?: readonly Syntax[];
  left?: Syntax;
  right?: Syntax;
  operatorToken?: Syntax;
  moduleSpecifier?: Syntax;
  namedBindings?: Syntax;
}

// These flags have had the same values in every version.
const ALIAS_SYMBOL = 1 << 21;
const OPTIONAL_SYMBOL = 1 << 24;
const CONST_NODE = 2;

export function isAlias(symbol: ts.Symbol): boolean {
  return (symbol.flags & ALIAS_SYMBOL) !== 0;
}

export function isOptional(symbol: ts.Symbol): boolean {
  return (symbol.flags & OPTIONAL_SYMBOL) !== 0;
}

/** Whether a type says nothing: it is `any`, or it comes from a module that was not found. */
export function isUntyped(type: ts.Type, checker: ts.TypeChecker): boolean {
  return type.flags === checker.getAnyType().flags;
}

/** The members of a union, or else the type itself. A type parameter stands for its constraint. */
export function membersOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const known = checker.getBaseConstraintOfType(type) ?? type;
  return known.isUnion() ? known.types : [known];
}

/** The declaration of the `const` that a name refers to, in whichever file. */
export function constantBehind(
  node: Syntax,
  checker: ts.TypeChecker,
): Syntax | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  const declaration =
    (symbol && isAlias(symbol) ? checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration as Syntax | undefined;
  return declaration?.initializer && declaration.parent.flags & CONST_NODE
    ? declaration
    : undefined;
}
