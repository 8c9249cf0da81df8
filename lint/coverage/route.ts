// Where a literal goes: the call that is given it, by way of variables, sums, objects and results.
import type { TSESTree } from "@typescript-eslint/types";
import {
  accessOf,
  callOf,
  isInside,
  keyName,
  lookUp,
  memberName,
  type Node,
  onlyMentions,
  unwrap,
  wrapped,
} from "@safeql/project/internal/syntax";
import { textTag } from "../follow/text_tag.ts";
import { TEXT_KEYS } from "../strings/read_text.ts";
import { homeOf } from "../strings/conditions.ts";
import { referencesTo } from "../syntax/mentions.ts";
import type { Workspace } from "../syntax/workspace.ts";

export type Route =
  | { kind: "call"; call: TSESTree.CallExpression; position: number }
  /** It leaves the file under this name. */
  | { kind: "export"; name: string };

/** What a string passes through, and is still SQL. */
const CARRIES =
  /^(?:BinaryExpression|TemplateLiteral|ConditionalExpression|LogicalExpression|ArrayExpression|AwaitExpression)$/;
const KEEPS_TEXT = /^(?:trim\w*|join|replace\w*|concat|append|toString)$/;

export function routeOf(start: Node, workspace: Workspace): Route | undefined {
  let steps = 0;

  /** `keys` lead from the node's value to the text. */
  function from(value: Node, keys: string[]): Route | undefined {
    if (++steps > 200) return undefined;
    const node = wrapped(value);
    const parent = node.parent!;
    const access = accessOf(node);
    if (access) {
      const name = memberName(access);
      if (keys.length > 0) {
        return (name ?? keys[0]) === keys[0]
          ? from(access, keys.slice(1))
          : undefined;
      }
      const call = KEEPS_TEXT.test(name ?? "") && callOf(access);
      return call ? from(call, keys) : undefined;
    }
    switch (parent.type) {
      case "CallExpression": {
        const position = parent.arguments.findIndex((it) => isInside(node, it));
        const callee = unwrap(parent.callee);
        if (position < 0 || onlyMentions(callee)) return undefined;
        if (
          callee.type === "MemberExpression" && memberName(callee) === "push"
        ) {
          return held(callee.object, keys);
        }
        const isText = keys.length === 0 ||
          (keys.length === 1 && TEXT_KEYS.includes(keys[0]));
        return isText ? { kind: "call", call: parent, position } : undefined;
      }
      case "TaggedTemplateExpression":
        return textTag(parent, workspace) ? from(parent, keys) : undefined;
      case "Property": {
        const key = keyName(parent.key, parent.computed);
        return key === undefined
          ? undefined
          : from(parent.parent, [key, ...keys]);
      }
      case "VariableDeclarator":
        return held(parent.id, keys);
      case "AssignmentExpression": {
        if (!isInside(node, parent.right)) return undefined;
        const { left } = parent;
        return left.type === "MemberExpression"
          ? held(left.object, [memberName(left) ?? "", ...keys])
          : held(left, keys);
      }
      case "ReturnStatement":
      case "ArrowFunctionExpression": {
        const code = homeOf(node);
        const name = code.type === "FunctionDeclaration"
          ? code.id
          : code.parent?.type === "VariableDeclarator" && code.parent.id;
        return name ? held(name, keys, callOf) : undefined;
      }
      default:
        return CARRIES.test(parent.type) ? from(parent, keys) : undefined;
    }
  }

  /** The first route of a variable's uses. A function's results are found with `callOf`. */
  function held(
    id: Node,
    keys: string[],
    valueOf: (use: Node) => Node | undefined = (use) => use,
  ): Route | undefined {
    const [binding] = id.type === "Identifier"
      ? lookUp(id, id.name, "value")
      : [];
    if (!binding) return undefined;
    const isLocal = binding.scope.type !== "Program";
    let aside: Route | undefined;
    for (const use of referencesTo(binding)) {
      const value = (!isLocal || use.range[0] > id.range[1]) && valueOf(use);
      const route = value ? from(value, keys) : undefined;
      if (route?.kind !== "call") continue;
      if (route.position === 0) return route;
      aside ??= route;
    }
    const declaration = binding.kind === "variable"
      ? binding.node.parent!
      : binding.node;
    return declaration.parent?.type === "ExportNamedDeclaration"
      ? { kind: "export", name: binding.id.name }
      : aside;
  }

  return from(start, []);
}
