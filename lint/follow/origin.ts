import type { TSESTree } from "@typescript-eslint/types";
import {
  annotationOf,
  type Binding,
  isFunction,
  isInside,
  keyName,
  lastName,
  moduleOf,
  nestedStatements,
  type Node,
  propertyName,
  type Resolution,
  textOf,
} from "@safeql/project/internal/syntax";
import { referencesTo } from "../syntax/mentions.ts";
import { nodesAt } from "../syntax/nodes_at.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { memberAround } from "./class_member.ts";
import { packageOf } from "./packages.ts";

/**
 * Where a value comes from, going by imports, annotations and assignments, with no types installed.
 *
 * From a package it is `package:export` and then each step: `.name` for a member, `()` for a call or `new`,
 * `=>` for a callback's parameter, and a pair of backticks for a tagged template. `tx` in
 * `new PGlite().transaction((tx) => …)` is `@electric-sql/pglite:PGlite().transaction=>`. A global has no
 * package, as in `:D1Database`. What the project itself declares is that declaration.
 */
export type Origin = string | Node;

/** Generic types that stand for their argument, as far as its members go. */
const TRANSPARENT_TYPE =
  /^(?:Promise|PromiseLike|Awaited|Readonly|NonNullable|Pick|Omit|Partial|InstanceType)$/;
const MOST_STEPS = 200;

export function originOf(
  start: Node,
  workspace: Workspace,
): Origin | undefined {
  let steps = 0;

  function of(node: Node | null | undefined): Origin | undefined {
    if (!node || ++steps > MOST_STEPS) return undefined;
    switch (node.type) {
      case "Identifier":
        return named(node, "value");
      case "MemberExpression": {
        const found = workspace.resolve(node, "value");
        return found.kind === "bindings" || found.kind === "expression" ||
            "from" in found
          ? resolved(found)
          : member(of(node.object), keyName(node.property, node.computed));
      }
      case "Literal":
        return "regex" in node && node.regex ? ":RegExp()" : undefined;
      case "ThisExpression":
        return memberAround(node)?.parent.parent;
      case "CallExpression":
        return lastName(node.callee) === "require"
          ? loaded(node.arguments[0])
          : result(of(node.callee));
      case "ImportExpression":
        return loaded(node.source);
      case "NewExpression":
        return result(of(node.callee));
      case "TaggedTemplateExpression":
        return step(of(node.tag), "``");
      case "AwaitExpression":
        return of(node.argument);
      case "TSAsExpression":
      case "TSTypeAssertion":
        return of(node.typeAnnotation) ?? of(node.expression);
      case "ChainExpression":
      case "TSNonNullExpression":
      case "TSSatisfiesExpression":
        return of(node.expression);
      case "LogicalExpression":
      case "AssignmentExpression":
        return of(node.right) ?? of(node.left);
      case "ConditionalExpression":
        return of(node.consequent) ?? of(node.alternate);
      case "TSUnionType":
      case "TSIntersectionType":
        return firstOf(node.types, of);
      case "TSTypeQuery":
        return of(node.exprName);
      case "TSTypeParameter":
        return of(node.constraint);
      case "TSIndexedAccessType":
        return node.indexType.type === "TSLiteralType"
          ? member(of(node.objectType), keyName(node.indexType.literal, true))
          : undefined;
      case "TSImportType": {
        // Parsers differ in where they keep the module's name.
        const source =
          (node.source ?? (node as { argument: Node }).argument) as Node;
        const module = loaded(
          source.type === "TSLiteralType" ? source.literal : source,
        );
        return node.qualifier
          ? member(module, lastName(node.qualifier))
          : module;
      }
      case "TSQualifiedName":
        return member(named(node.left, "namespace"), node.right.name);
      case "TSTypeReference": {
        const name = lastName(node.typeName) ?? "";
        const [argument] = node.typeArguments?.params ?? [];
        if (name === "const") return undefined;
        if (name === "ReturnType") return result(of(argument));
        return TRANSPARENT_TYPE.test(name)
          ? of(argument)
          : named(node.typeName, "type");
      }
      case "TSTypeAliasDeclaration":
        return of(node.typeAnnotation);
      default:
        return /Function|^(?:Class|ObjectExpression|TS(?:Interface|TypeLiteral|Method))/
            .test(node.type)
          ? node
          : undefined;
    }
  }

  function named(
    node: Node,
    meaning: "value" | "type" | "namespace",
  ): Origin | undefined {
    const found = workspace.resolve(node, meaning);
    return found.kind === "global"
      ? `:${lastName(node)}`
      : resolved(found) ?? (node.type === "Identifier" ? undefined : of(node));
  }

  function loaded(source: Node | undefined): Origin | undefined {
    const module =
      source?.type === "Literal" && typeof source.value === "string"
        ? resolved(workspace.exportOf(source as TSESTree.StringLiteral))
        : undefined;
    return (typeof module === "object" && of(commonJsExport(module))) || module;
  }

  function resolved(found: Resolution): Origin | undefined {
    if (found.kind === "expression") return of(found.node);
    if (found.kind === "bindings") return declared(found.bindings.at(-1)!);
    if (found.kind === "module") return found.module.program;
    return "from" in found && found.from
      ? `${packageOf(found.from.specifier)}:${found.from.name ?? ""}`
      : undefined;
  }

  function declared(binding: Binding): Origin | undefined {
    if (binding.kind === "declaration") return of(binding.node);
    return received(binding.id) ??
      firstOf(referencesTo(binding), (it) => of(assignedTo(it)));
  }

  /** What a pattern, or a part of one, is given. */
  function received(pattern: Node): Origin | undefined {
    const parent = pattern.parent!;
    const written = of(annotationOf(pattern));
    if (written) return written;
    if (parent.type === "VariableDeclarator") return of(parent.init);
    if (parent.type === "AssignmentPattern") {
      return received(parent) ?? of(parent.right);
    }
    if (parent.type === "Property") {
      const name = keyName(parent.key, parent.computed);
      return member(received(parent.parent), name);
    }
    const call = isFunction(parent) ? parent.parent : undefined;
    if (call?.type !== "CallExpression" || isInside(parent, call.callee)) {
      return;
    }
    // Whatever function lends it, a callback's parameter has the type that is written there.
    const callee = of(call.callee);
    if (typeof callee !== "object") return step(callee, "=>");
    const parameterOf = (owner: Origin | undefined, at: number) => {
      const parameter = typeof owner === "object" && parametersOf(owner)[at];
      return parameter ? of(annotationOf(parameter)) : undefined;
    };
    const { params } = parent as TSESTree.FunctionLike;
    return parameterOf(
      parameterOf(
        callee,
        call.arguments.findIndex((it) => isInside(parent, it)),
      ),
      params.findIndex((it) => isInside(pattern, it)),
    );
  }

  function result(callee: Origin | undefined): Origin | undefined {
    if (typeof callee !== "object") return step(callee, "()");
    if (isClass(callee)) return callee;
    const { returnType, body } = callee as TSESTree.FunctionLike;
    return of(returnType?.typeAnnotation) ??
      (body?.type === "BlockStatement"
        ? firstOf(
          nestedStatements([body]),
          (it) => it.type === "ReturnStatement" ? of(it.argument) : undefined,
        )
        : of(body));
  }

  function member(
    owner: Origin | undefined,
    name?: string,
  ): Origin | undefined {
    if (name === undefined || ++steps > MOST_STEPS) return undefined;
    if (typeof owner !== "object") {
      return step(owner, owner?.endsWith(":") ? name : `.${name}`);
    }
    if (owner.type === "Program") {
      return resolved(workspace.exportOf(moduleOf(owner), name)) ??
        of(commonJsExport(owner, name));
    }
    const own = firstOf(membersOf(owner), (it) => {
      if (it.type === "TSParameterProperty") {
        const { parameter } = it;
        const id = parameter.type === "AssignmentPattern"
          ? parameter.left
          : parameter;
        return lastName(id) === name ? received(id) : undefined;
      }
      if (propertyName(it) !== name) return undefined;
      const { kind, value: written } = it as TSESTree.MethodDefinition;
      const value = of(written ?? it);
      return kind === "get" ? result(value) : of(annotationOf(it)) ?? value;
    });
    if (own || owner.type === "ObjectExpression") return own;
    if (owner.type === "TSInterfaceDeclaration") {
      return firstOf(
        owner.extends ?? [],
        ({ expression }) => member(named(expression, "type"), name),
      );
    }
    return isClass(owner)
      ? firstOf(assignmentsIn(owner, name), of) ??
        member(result(of(owner.superClass)), name)
      : undefined;
  }

  return of(start);
}

/** The package of an origin that is one: empty for a global. */
export function packageIn(origin: string): string {
  return origin.slice(0, origin.lastIndexOf(":"));
}

function step(origin: Origin | undefined, next: string): string | undefined {
  return typeof origin === "string" ? origin + next : undefined;
}

function firstOf<Item>(
  items: readonly Item[],
  read: (item: Item) => Origin | undefined,
): Origin | undefined {
  for (const item of items) {
    const origin = read(item);
    if (origin) return origin;
  }
}

/** Babel has a key of its own for those of a function's type. */
function parametersOf(owner: Node): Node[] {
  const { params, parameters } = owner as Record<string, Node[]> & Node;
  return params ?? parameters ?? [];
}

function assignedTo(target: Node): Node | undefined {
  const { parent } = target;
  return parent?.type === "AssignmentExpression" &&
      isInside(target, parent.left)
    ? parent.right
    : undefined;
}

/** What a module assigns to `module.exports`, or to a name of it. */
function commonJsExport(module: Node, name?: string): Node | undefined {
  const targets = name
    ? [`module.exports.${name}`, `exports.${name}`]
    : ["module.exports"];
  for (const it of module.type === "Program" ? module.body : []) {
    const code = it.type === "ExpressionStatement" && it.expression;
    if (
      code && code.type === "AssignmentExpression" &&
      targets.includes(textOf(code.left))
    ) return code.right;
  }
}

function isClass(
  node: Node,
): node is TSESTree.ClassDeclaration | TSESTree.ClassExpression {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

function membersOf(owner: Node): Node[] {
  if (owner.type === "ObjectExpression") return owner.properties;
  if (owner.type === "TSTypeLiteral") return owner.members;
  if (owner.type === "TSInterfaceDeclaration") return owner.body.body;
  if (!isClass(owner)) return [];
  return owner.body.body.flatMap((it): Node[] =>
    it.type === "MethodDefinition" && it.kind === "constructor"
      ? it.value.params
      : [it]
  );
}

/** What a class's code assigns to `this.name`. */
function assignmentsIn(owner: Node, name: string): Node[] {
  const [start, end] = owner.range;
  const text = moduleOf(owner).text.slice(start, end);
  return [...text.matchAll(/\bthis\.([\w$#]+)\s*(?:\?\?|\|\|)?=(?!=)/g)]
    .filter((match) => match[1] === name)
    .flatMap(({ index }) =>
      assignedTo(nodesAt(owner, start + index).at(-1)!.parent!) ?? []
    );
}
