import type { TSESTree } from "@typescript-eslint/types";
import type ts from "typescript";
import type { TargetContext } from "@safeql/plugin-utils";
import { keyName, memberName, unwrap } from "@safeql/project/internal/syntax";
import {
  constantBehind,
  isOptional,
  isUntyped,
  membersOf,
  type Syntax,
} from "./ts_syntax.ts";

/** An argument of a helper, or an element or property of one. */
export interface Operand {
  /** The operand's own expression if it is `written`, and otherwise the one that holds it. */
  node: TSESTree.Expression;
  written: boolean;
  type: ts.Type;
  /** Its expression, wherever that is. */
  syntax?: Syntax;
  /** It is a property that the object may lack. */
  optional?: boolean;
  context: TargetContext;
}

export function operandOf(
  node: TSESTree.Expression,
  context: TargetContext,
): Operand {
  const syntax = context.parser.esTreeNodeToTSNodeMap.get(node) as Syntax;
  const type = context.checker.getTypeAtLocation(syntax);
  return { node, written: true, type, syntax, context };
}

/** Arguments or array elements with any spreads opened, or `undefined` if their number is not known. */
export function operandsOf(
  nodes: readonly (TSESTree.Expression | TSESTree.SpreadElement | null)[],
  context: TargetContext,
): Operand[] | undefined {
  return all(nodes.map((node) => {
    if (!node) return undefined;
    return node.type === "SpreadElement"
      ? elementsOf(operandOf(node.argument, context))
      : [operandOf(node, context)];
  }))?.flat();
}

export function isList({ type, context: { checker } }: Operand): boolean {
  return !isUntyped(type, checker) &&
    membersOf(type, checker).every((it) => checker.isArrayLikeType(it));
}

/** Every element of a list whose length is known: a literal, a tuple, or a constant that nothing changes. */
export function elementsOf(list: Operand): Operand[] | undefined {
  const { checker } = list.context;
  const literal = unwrap(list.node);
  if (list.written && literal.type === "ArrayExpression") {
    return operandsOf(literal.elements, list.context);
  }
  if (checker.isTupleType(list.type)) {
    const tuple = list.type as ts.TupleTypeReference;
    const types = checker.getTypeArguments(tuple);
    return tuple.target.minLength === types.length
      ? types.map((type) => partOf(list, type))
      : undefined;
  }
  const elements = list.syntax && fixedElements(list.syntax, checker);
  return elements?.map((syntax) => ({
    ...partOf(list, checker.getTypeAtLocation(syntax)),
    syntax,
  }));
}

/** The elements of a list or, where their number is not known, one that stands for them all. */
export function someElementsOf(list: Operand): Operand[] {
  const elements = elementsOf(list);
  if (elements?.length) return elements;
  const mapped = list.written && mappedElement(unwrap(list.node));
  if (mapped) return [operandOf(mapped, list.context)];
  const { checker } = list.context;
  const type = checker.getApparentType(list.type).getNumberIndexType();
  return [partOf(list, elements || !type ? checker.getAnyType() : type)];
}

/** The properties of an object, or `undefined` if they are not known. */
export function fieldsOf(object: Operand): Map<string, Operand> | undefined {
  const { context } = object;
  const { checker } = context;
  const type = checker.getBaseConstraintOfType(object.type) ?? object.type;
  const fields = new Map<string, Operand>();
  for (const property of type.getProperties()) {
    const held = checker.getTypeOfSymbol(property);
    // Methods are not own keys, and the others are private or symbols.
    if (held.getCallSignatures().length || /^(#|__@)/.test(property.name)) {
      continue;
    }
    const optional = isOptional(property);
    fields.set(property.name, { ...partOf(object, held), optional });
  }
  const literal = unwrap(object.node);
  if (object.written && literal.type === "ObjectExpression") {
    const overridden = literal.properties.findLastIndex((it) =>
      it.type === "SpreadElement"
    );
    for (const property of literal.properties.slice(overridden + 1)) {
      if (property.type !== "Property" || property.kind !== "init") continue;
      const name = keyName(property.key, property.computed);
      const field = name === undefined ? undefined : fields.get(name);
      const node = property.value as TSESTree.Expression;
      if (field) fields.set(name!, operandOf(node, context));
    }
  }
  return fields.size && !type.getStringIndexType() ? fields : undefined;
}

/** Every string that an operand may be, or `undefined` if there is no such list. */
export function stringsOf(operand: Operand | undefined): string[] | undefined {
  if (!operand) return undefined;
  const { context } = operand;
  const node = unwrap(operand.node);
  if (
    operand.written && node.type === "BinaryExpression" && node.operator === "+"
  ) {
    const [left, right] = [node.left, node.right].map((side) =>
      stringOf(operandOf(side, context))
    );
    return left === undefined || right === undefined
      ? undefined
      : [left + right];
  }
  return all(
    membersOf(operand.type, context.checker)
      .map((type) => type.isStringLiteral() ? type.value : undefined),
  );
}

/** The one string that an operand is. */
export function stringOf(operand: Operand | undefined): string | undefined {
  const strings = stringsOf(operand);
  return strings?.length === 1 ? strings[0] : undefined;
}

export function isString({ type, context: { checker } }: Operand): boolean {
  return !isUntyped(type, checker) &&
    checker.isTypeAssignableTo(type, checker.getStringType());
}

/** Whether an operand may be one of these values, such as `"null"`. */
export function mayBe(operand: Operand, ...values: string[]): boolean {
  const { checker } = operand.context;
  return membersOf(operand.type, checker)
    .some((member) => values.includes(checker.typeToString(member)));
}

/** Whether a member of a list may be one that the libraries drop, as in `[wanted && fragment]`. */
export function mayBeAbsent(member: Operand): boolean {
  return mayBe(member, "false", "null", "undefined");
}

/** The items, provided that none is missing. */
export function all<Item>(items: (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : items as Item[];
}

export function partOf(whole: Operand, type: ts.Type): Operand {
  return { node: whole.node, written: false, type, context: whole.context };
}

/** The `element` of `list.map((item) => element)`. */
function mappedElement(node: TSESTree.Node): TSESTree.Expression | undefined {
  if (node.type !== "CallExpression" || memberName(node.callee) !== "map") {
    return;
  }
  const [callback] = node.arguments;
  return callback?.type === "ArrowFunctionExpression" && !callback.async &&
      callback.body.type !== "BlockStatement"
    ? callback.body
    : undefined;
}

function fixedElements(
  syntax: Syntax,
  checker: ts.TypeChecker,
): readonly Syntax[] | undefined {
  const constant = constantBehind(syntax, checker);
  if (constant && [constant, syntax].some(mayBeChanged)) return undefined;
  const elements = (constant?.initializer ?? syntax).elements;
  return elements?.some((it) => it.getText().startsWith("..."))
    ? undefined
    : elements;
}

function mayBeChanged(array: Syntax): boolean {
  const name = (array.name ?? array).getText().replaceAll("$", "\\$");
  const change =
    /\s*(\.\s*(push|pop|shift|unshift|splice|sort|reverse|fill|length\s*=(?!=))|\[[^\]]*\]\s*=(?!=))/;
  return new RegExp(`(?<![\\w$])${name}${change.source}`)
    .test(array.getSourceFile().text);
}
