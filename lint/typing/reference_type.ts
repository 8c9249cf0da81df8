import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  anyOf,
  fieldType,
  isKeyword,
  isNullish,
  isUntyped,
  keyword,
  type StaticType,
  UNRESOLVED,
  without,
} from "@safeql/core/internal/template";
import {
  annotationOf,
  type Binding,
  constantValue,
  isJavaScript,
  keyName,
  moduleOf,
  type Node,
  unwrap,
} from "@safeql/project/internal/syntax";
import { mentionsOf } from "../syntax/mentions.ts";
import type { SyntaxTyper } from "./expression_type.ts";
import { enumMembers } from "./literal_type.ts";
import { writtenType } from "./written_type.ts";

/** The type of a variable, or of a path into one such as `account.id`, where syntax is sure of it. */
export function referenceType(
  node: TSESTree.Identifier | TSESTree.MemberExpression,
  typer: SyntaxTyper,
): StaticType | undefined {
  const path: TSESTree.MemberExpression[] = [];
  let root: Node = node;
  while (root.type === "MemberExpression") {
    if (path.unshift(root) > 50) return undefined;
    root = root.object;
  }
  if (root.type !== "Identifier") return undefined;
  let found = typer.workspace.resolve(root, "value");
  const isNamespace = (): boolean =>
    found.kind === "module" || found.kind === "bindings" &&
      found.bindings.every(({ node }) => node.type === "TSModuleDeclaration");
  while (path.length > 0 && isNamespace()) {
    found = typer.workspace.resolve(path.shift()!, "value");
  }
  if (found.kind === "unresolvable") return UNRESOLVED;
  if (found.kind === "global" && root === node && root.name === "undefined") {
    return keyword("undefined");
  }
  if (found.kind !== "bindings" || found.bindings.length > 1) return undefined;

  const [binding] = found.bindings;
  if (binding.node.type === "TSEnumDeclaration" && path.length === 1) {
    const name = keyName(path[0].property, path[0].computed);
    const member = enumMembers(binding.node)?.get(name ?? "");
    return member &&
      { kind: "alias", name: binding.id.name, target: () => member };
  }
  let type = bindingType(binding, typer);
  for (const { property, computed, optional } of path) {
    type &&= memberType(type, keyName(property, computed), optional);
  }
  if (!type || !mayNarrow(type)) return type;
  const isHere = moduleOf(binding.id) === moduleOf(root);
  return isHere && isNeverNarrowed(binding, path.length > 0) ? type : undefined;
}

/** Whether control flow could make the type narrower in a way that matters to a query. */
function mayNarrow(type: StaticType): boolean {
  const members = alternatives(type);
  return members.length > 1 ||
    members.some((member) => isKeyword(member, "any", "unknown"));
}

/** Narrowing takes a test or an assignment, so a name that is only ever interpolated keeps its type. */
function isNeverNarrowed(binding: Binding, isPath: boolean): boolean {
  const { node, id } = binding;
  if (node.type === "VariableDeclarator" && node.init) {
    const isInferredConstant = constantValue(binding) && !annotationOf(id);
    if (!isInferredConstant && !(isPath && node.id === id)) return false;
  }
  return mentionsOf(binding).every(({ before, after }) =>
    /\$\{\s*$/.test(before) &&
    /^(?:\??\.[\w$]+)*!?\s*(?:\?\?\s*(?:[\w.]+|""|'')\s*)?\}/.test(after)
  );
}

function memberType(
  owner: StaticType,
  name: string | undefined,
  optional: boolean,
): StaticType | undefined {
  const members = alternatives(owner);
  const [only, other] = members.filter((member) => !isNullish(member));
  if (name === undefined || !only || other) return undefined;
  if (only.kind === "unresolved" || isKeyword(only, "any")) return only;
  const field = only.kind === "object" ? only.fields().get(name) : undefined;
  if (!field) return undefined;
  return optional && members.length > 1
    ? anyOf([fieldType(field), keyword("undefined")])
    : fieldType(field);
}

function bindingType(
  binding: Binding,
  typer: SyntaxTyper,
): StaticType | undefined {
  const { id, kind, node } = binding;
  if (kind !== "variable" && kind !== "parameter") return undefined;
  // In JavaScript a comment may give any declaration a type.
  const module = moduleOf(id);
  if (isJavaScript(module) && /@(type|param)\b/.test(module.text)) {
    return undefined;
  }
  if (node.type !== "VariableDeclarator" || node.id !== id) {
    return patternType(id, typer);
  }
  if (annotationOf(id)) return patternType(id, typer);

  const type = node.init && typer.typeOf(node.init);
  if (!type) return undefined;
  const isConstant = node.parent.kind === "const";
  const init = unwrap(node.init!);
  // These take their types from what is later assigned or pushed.
  const evolves = init.type === "ArrayExpression"
    ? init.elements.length === 0
    : !isConstant && (isNullish(type) || isEnumMember(type));
  return evolves ? undefined : widened(type, !isConstant);
}

/** The type of what a pattern, or a part of one, receives. */
function patternType(
  pattern: Node,
  typer: SyntaxTyper,
): StaticType | undefined {
  const parent = pattern.parent!;
  const withDefault = parent.type === "AssignmentPattern" ? parent : undefined;
  const holder = withDefault ? withDefault.parent : parent;
  const written = annotationOf(pattern) ??
    (withDefault && annotationOf(withDefault));
  let type: StaticType | undefined;
  if (written) {
    type = writtenType(written, typer.workspace);
    if ((pattern as TSESTree.Identifier).optional) {
      type = anyOf([type, keyword("undefined")]);
    }
  } else if (holder.type === "Property") {
    const owner = patternType(holder.parent, typer);
    type = owner &&
      memberType(owner, keyName(holder.key, holder.computed), false);
  } else if (holder.type === "VariableDeclarator" && holder.init) {
    type = typer.typeOf(holder.init);
  } else if (
    holder.type === "FunctionDeclaration" && pattern.type === "Identifier"
  ) {
    // A function declaration has no context from which its parameters could take types.
    const initial = withDefault && typer.typeOf(withDefault.right);
    if (!withDefault) return keyword("any");
    return initial && !mayNarrow(initial) && !isNullish(initial) &&
        initial.kind !== "array" && !isEnumMember(initial)
      ? widened(initial, true)
      : undefined;
  }
  if (!type || !withDefault) return type;
  const initial = typer.typeOf(withDefault.right);
  const isPresent = initial &&
    !alternatives(initial).some((item) => isNullish(item) || isUntyped(item));
  return isPresent ? without(type, "undefined") : undefined;
}

/** A variable that starts as one member of an enum may come to hold any. */
function isEnumMember(type: StaticType): boolean {
  return type.kind === "alias" &&
    alternatives(type).every(({ kind }) => kind === "literal");
}

/** A fresh literal becomes its primitive in an array and, if `mutable`, in the variable itself. */
function widened(type: StaticType, mutable: boolean): StaticType {
  switch (type.kind) {
    case "literal":
      return type.fresh && mutable
        ? keyword(typeof type.value as "string")
        : type;
    case "union":
      return anyOf(type.members.map((member) => widened(member, mutable)));
    case "array":
      return { kind: "array", element: () => widened(type.element(), true) };
    default:
      return type;
  }
}
