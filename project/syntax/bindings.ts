import type { TSESTree } from "@typescript-eslint/types";
import { Attachment } from "./attachment.ts";
import type { Node } from "./nodes.ts";

/** TypeScript keeps values, types and namespaces apart: one name may be all three. */
export type Meaning = "value" | "type" | "namespace";

export interface Binding {
  id: TSESTree.Identifier;
  /** The declaration or import specifier; for a parameter, its function. */
  node: Node;
  kind: "variable" | "parameter" | "import" | "declaration";
  scope: Node;
  meanings: readonly Meaning[];
}

const ALL: Meaning[] = ["value", "type", "namespace"];

const DECLARED: Record<string, Meaning[]> = {
  FunctionDeclaration: ["value"],
  TSDeclareFunction: ["value"],
  ClassDeclaration: ["value", "type"],
  TSInterfaceDeclaration: ["type"],
  TSTypeAliasDeclaration: ["type"],
  TSEnumDeclaration: ALL,
  TSImportEqualsDeclaration: ALL,
  TSModuleDeclaration: ["value", "namespace"],
};

const scopes = new Attachment<Node, Map<string, Binding[]>>();

/** The declarations that a name has where `from` is. Several merge; none means that it is global. */
export function lookUp(from: Node, name: string, meaning: Meaning): Binding[] {
  for (let scope: Node | undefined = from; scope; scope = scope.parent) {
    const found = declaredIn(scope, name, meaning);
    if (found.length > 0 || scope.type === "Program") return found;
  }
  return [];
}

/** The declarations of a name in one scope. */
export function declaredIn(
  scope: Node,
  name: string,
  meaning: Meaning,
): Binding[] {
  let names = scopes.get(scope);
  if (!names) scopes.set(scope, names = readScope(scope));
  return names.get(name)?.filter((b) => b.meanings.includes(meaning)) ?? [];
}

const NONE = new Map<string, Binding[]>();

function readScope(scope: Node): Map<string, Binding[]> {
  let names = NONE;
  const add = (
    id: Node | null | undefined,
    node: Node,
    kind: Binding["kind"],
    meanings: Meaning[],
  ): void => {
    if (id?.type !== "Identifier") return;
    if (names === NONE) names = new Map();
    const binding = { id, node, kind, scope, meanings };
    names.set(id.name, [...names.get(id.name) ?? [], binding]);
  };
  const addVariables = (declaration: TSESTree.VariableDeclaration): void => {
    for (const declarator of declaration.declarations) {
      for (const id of boundNames(declarator.id)) {
        add(id, declarator, "variable", ["value"]);
      }
    }
  };
  const addStatement = (statement: Node | null | undefined): void => {
    if (!statement) return;
    if (statement.type === "VariableDeclaration") {
      if (statement.kind !== "var") addVariables(statement);
    } else if (statement.type === "ImportDeclaration") {
      for (const item of statement.specifiers) {
        add(item.local, item, "import", ALL);
      }
    } else if (
      statement.type === "ExportNamedDeclaration" ||
      statement.type === "ExportDefaultDeclaration"
    ) {
      addStatement(statement.declaration);
    } else if (Object.hasOwn(DECLARED, statement.type)) {
      let id: Node | null = (statement as TSESTree.TSModuleDeclaration).id;
      while (id?.type === "TSQualifiedName") id = id.left;
      add(id, statement, "declaration", DECLARED[statement.type]);
    }
  };

  const generic = scope as TSESTree.FunctionDeclaration;
  for (const parameter of generic.typeParameters?.params ?? []) {
    add(parameter.name, parameter, "declaration", ["type"]);
  }
  switch (scope.type) {
    case "Program":
    case "TSModuleBlock":
    case "StaticBlock":
      scope.body.forEach(addStatement);
      hoistedVariables(scope.body).forEach(addVariables);
      break;
    case "BlockStatement":
      scope.body.forEach(addStatement);
      break;
    case "SwitchStatement":
      for (const { consequent } of scope.cases) {
        consequent.forEach(addStatement);
      }
      break;
    case "ForStatement":
      addStatement(scope.init);
      break;
    case "ForInStatement":
    case "ForOfStatement":
      addStatement(scope.left);
      break;
    case "CatchClause":
      for (const id of boundNames(scope.param)) {
        add(id, scope, "declaration", ["value"]);
      }
      break;
    case "ClassExpression":
      add(scope.id, scope, "declaration", ["value", "type"]);
      break;
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
      for (const id of scope.params.flatMap(boundNames)) {
        add(id, scope, "parameter", ["value"]);
      }
      hoistedVariables([scope.body]).forEach(addVariables);
      if (scope.type === "FunctionExpression") {
        add(scope.id, scope, "declaration", ["value"]);
      }
      break;
  }
  return names;
}

/** The identifiers that a pattern binds. */
function boundNames(pattern: Node | null | undefined): Node[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    case "TSParameterProperty":
      return boundNames(pattern.parameter);
    case "Property":
      return boundNames(pattern.value);
    case "ObjectPattern":
      return pattern.properties.flatMap(boundNames);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    default:
      return [];
  }
}

/** The keys under which each statement holds others. */
const NESTED: Record<string, string[]> = {
  BlockStatement: ["body"],
  CatchClause: ["body"],
  DoWhileStatement: ["body"],
  ExportNamedDeclaration: ["declaration"],
  ForInStatement: ["left", "body"],
  ForOfStatement: ["left", "body"],
  ForStatement: ["init", "body"],
  IfStatement: ["consequent", "alternate"],
  LabeledStatement: ["body"],
  SwitchCase: ["consequent"],
  SwitchStatement: ["cases"],
  TryStatement: ["block", "handler", "finalizer"],
  WhileStatement: ["body"],
};

/** The statements in a body, at any depth, outside nested functions. */
export function nestedStatements(body: readonly (Node | null)[]): Node[] {
  const found = body.filter((node) => node !== null && node !== undefined);
  for (const node of found) {
    for (const key of NESTED[node.type] ?? []) {
      const held = (node as unknown as Record<string, Node | Node[]>)[key];
      for (const inner of [held ?? []].flat()) found.push(inner);
    }
  }
  return found;
}

function hoistedVariables(
  body: readonly (Node | null)[],
): TSESTree.VariableDeclaration[] {
  return nestedStatements(body).filter((node) =>
    node.type === "VariableDeclaration" && node.kind === "var"
  ) as TSESTree.VariableDeclaration[];
}

/** The value of a `const name = …`. */
export function constantValue(binding: Binding): Node | undefined {
  const { node, id } = binding;
  if (node.type !== "VariableDeclarator" || node.id !== id) return undefined;
  return node.parent.kind === "const" ? node.init ?? undefined : undefined;
}
