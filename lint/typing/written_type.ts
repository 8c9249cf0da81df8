import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  anyOf,
  isBuiltin,
  keyword,
  type LazyType,
  type StaticField,
  type StaticType,
  UNRESOLVED,
  without,
} from "@safeql/core/internal/template";
import { once } from "@safeql/core/internal/text";
import type { Keyword } from "@safeql/core/internal/types";
import {
  annotationOf,
  type Binding,
  keyName,
  type Node,
  textOf,
} from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { checkerType } from "./checker_type.ts";
import { enumType, literalType } from "./literal_type.ts";

type Fields = Map<string, StaticField>;

const KEYWORDS: Record<string, Keyword> = {
  TSAnyKeyword: "any",
  TSBigIntKeyword: "bigint",
  TSBooleanKeyword: "boolean",
  TSNeverKeyword: "never",
  TSNullKeyword: "null",
  TSNumberKeyword: "number",
  TSStringKeyword: "string",
  TSUndefinedKeyword: "undefined",
  TSUnknownKeyword: "unknown",
  TSVoidKeyword: "void",
};

/** Types that must be opened to read another, such as a base interface, nest this deep at most. */
const MOST_DEPTH = 60;
let depth = 0;

/** The type that a type node denotes: from syntax where that is certain, or else from the checker. */
export function writtenType(node: Node, workspace: Workspace): StaticType {
  if (depth > MOST_DEPTH) return UNRESOLVED;
  depth++;
  try {
    return fromSyntax(node, workspace) ?? checkerType(node, workspace);
  } finally {
    depth--;
  }
}

function fromSyntax(node: Node, workspace: Workspace): StaticType | undefined {
  const read = (inner: Node): StaticType => writtenType(inner, workspace);
  const lazy = (inner: Node): LazyType => once(() => read(inner));
  if (Object.hasOwn(KEYWORDS, node.type)) return keyword(KEYWORDS[node.type]);
  if (node.type as string === "TSParenthesizedType") {
    return read((node as TSESTree.TSOptionalType).typeAnnotation);
  }
  switch (node.type) {
    case "TSLiteralType":
      return literalType(node.literal);
    case "TSUnionType":
      return anyOf(node.types.map(read));
    case "TSArrayType":
      return { kind: "array", element: lazy(node.elementType) };
    case "TSTypeOperator":
      return node.operator === "readonly"
        ? read(node.typeAnnotation!)
        : undefined;
    case "TSTupleType": {
      const items = node.elementTypes.map(tupleItem);
      if (items.some(({ type }) => type.type === "TSRestType")) {
        return undefined;
      }
      const elements = items.map(({ type }) => lazy(type));
      // `[A, B?]` is `[A] | [A, B]`.
      const fewest = items.filter(({ optional }) => !optional).length;
      return anyOf(
        Array.from({ length: items.length - fewest + 1 }, (_, more) => ({
          kind: "tuple",
          elements: elements.slice(0, fewest + more),
        })),
      );
    }
    case "TSTypeLiteral":
      return objectOf(memberFields(node.members, workspace));
    case "TSFunctionType":
      return { kind: "builtin", name: "Function" };
    case "TSIntersectionType":
      return intersection(node.types.map(read));
    case "TSIndexedAccessType": {
      const keys = literalKeys(read(node.indexType));
      const field = keys?.length === 1
        ? fieldsOf(read(node.objectType))?.get(keys[0])
        : undefined;
      return field && !field.optional ? field.type() : undefined;
    }
    case "TSTypeReference":
      return {
        kind: "alias",
        name: textOf(node),
        target: once(() => referredType(node, node.typeName, workspace)),
      };
    default:
      return undefined;
  }
}

/** A tuple's element, without its label or `?`. */
export function tupleItem(node: Node): { type: Node; optional: boolean } {
  if (node.type === "TSNamedTupleMember") {
    return { type: node.elementType, optional: node.optional };
  }
  const optional = node.type === "TSOptionalType";
  return { type: optional ? node.typeAnnotation : node, optional };
}

/** The type that `name` refers to in a type reference or an `extends` clause. */
function referredType(
  node: Node & { typeArguments?: TSESTree.TSTypeParameterInstantiation },
  name: Node,
  workspace: Workspace,
): StaticType {
  if (depth > MOST_DEPTH) return UNRESOLVED;
  depth++;
  try {
    const found = workspace.resolve(name, "type");
    const given = node.typeArguments?.params ?? [];
    const type = found.kind === "unresolvable"
      ? UNRESOLVED
      : found.kind === "global"
      ? globalType(textOf(name), given, workspace)
      : found.kind === "bindings" && given.length === 0
      ? declaredType(found.bindings, workspace)
      : undefined;
    return type ?? checkerType(node, workspace);
  } finally {
    depth--;
  }
}

function globalType(
  name: string,
  given: Node[],
  workspace: Workspace,
): StaticType | undefined {
  if (isBuiltin(name)) return { kind: "builtin", name };
  if (given.length === 0) return undefined;
  const [first, second] = given.map((node) =>
    once(() => writtenType(node, workspace))
  );
  const mapFields = (
    map: (name: string, field: StaticField) => StaticField | false,
  ): StaticType | undefined => {
    const fields = fieldsOf(first());
    if (!fields) return isUnresolved(first()) ? UNRESOLVED : undefined;
    const mapped: Fields = new Map();
    for (const [name, field] of fields) {
      const result = map(name, field);
      if (result) mapped.set(name, result);
    }
    return objectOf(mapped);
  };
  switch (name) {
    case "Array":
    case "ReadonlyArray":
      return { kind: "array", element: first };
    case "Readonly":
      return first();
    case "NonNullable":
      return without(first(), "null", "undefined");
    case "Partial":
      return mapFields((_, field) => ({ ...field, optional: true }));
    case "Record":
      return given[0].type === "TSStringKeyword" && second
        ? { kind: "dictionary", value: second }
        : undefined;
    case "Pick":
    case "Omit": {
      const keys = second && literalKeys(second());
      return keys &&
        mapFields((key, field) =>
          keys.includes(key) === (name === "Pick") && field
        );
    }
    default:
      return undefined;
  }
}

/** The type that declarations make, where syntax can tell. */
export function declaredType(
  bindings: Binding[],
  workspace: Workspace,
): StaticType | undefined {
  const nodes = bindings.map(({ node }) => node);
  if (nodes.some((node) => "typeParameters" in node && node.typeParameters)) {
    return undefined;
  }
  const [only] = nodes.length === 1 ? nodes : [];
  if (only?.type === "TSTypeAliasDeclaration") {
    return writtenType(only.typeAnnotation, workspace);
  }
  if (only?.type === "TSEnumDeclaration") return enumType(only);

  const inherited: Fields = new Map();
  const own: Fields = new Map();
  for (const node of nodes) {
    if (node.type !== "TSInterfaceDeclaration") return undefined;
    for (const base of node.extends ?? []) {
      const type = referredType(base, base.expression, workspace);
      const fields = fieldsOf(type);
      if (!fields) return isUnresolved(type) ? UNRESOLVED : undefined;
      fields.forEach((field, name) => inherited.set(name, field));
    }
    const fields = memberFields(node.body.body, workspace);
    if (!fields) return undefined;
    fields.forEach((field, name) => own.set(name, field));
  }
  return objectOf(new Map([...inherited, ...own]));
}

function memberFields(
  members: TSESTree.TypeElement[],
  workspace: Workspace,
): Fields | undefined {
  const fields: Fields = new Map();
  for (const member of members) {
    if (member.type !== "TSPropertySignature") return undefined;
    const name = keyName(member.key, member.computed);
    const written = annotationOf(member);
    if (name === undefined || !written) return undefined;
    fields.set(name, {
      type: once(() => writtenType(written, workspace)),
      optional: member.optional,
      method: written.type === "TSFunctionType",
    });
  }
  return fields;
}

function intersection(types: StaticType[]): StaticType | undefined {
  if (types.some(isUnresolved)) return UNRESOLVED;
  const parts = types.map(fieldsOf);
  const others = types.filter((_, index) => !parts[index]);
  const entries = parts.flatMap((fields) => [...fields ?? []]);
  if (others.length === 0) {
    const merged = new Map(entries);
    // A field that two parts declare has the intersection of their types.
    return merged.size === entries.length ? objectOf(merged) : undefined;
  }
  const [base] = others;
  const isPrimitive = others.length === 1 && base.kind === "keyword" &&
    ["string", "number", "bigint"].includes(base.name);
  if (!isPrimitive) return undefined;
  return entries.length > 0
    ? { kind: "branded", base, marks: () => new Map(entries) }
    : base;
}

function objectOf(fields: Fields | undefined): StaticType | undefined {
  return fields && { kind: "object", fields: () => fields };
}

function fieldsOf(type: StaticType): Fields | undefined {
  const [only, other] = alternatives(type);
  return only?.kind === "object" && !other ? only.fields() : undefined;
}

function isUnresolved(type: StaticType): boolean {
  return alternatives(type).some(({ kind }) => kind === "unresolved");
}

function literalKeys(type: StaticType): string[] | undefined {
  const members = alternatives(type);
  const keys = members.flatMap((member) =>
    member.kind === "literal" ? [String(member.value)] : []
  );
  return keys.length === members.length ? keys : undefined;
}
