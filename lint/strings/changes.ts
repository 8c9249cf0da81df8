import type { TSESTree } from "@typescript-eslint/types";
import {
  accessOf,
  Attachment,
  type Binding,
  callOf,
  isInside,
  keyName,
  type Node,
  textOf,
  wrapped,
} from "@safeql/project/internal/syntax";
import { referencesTo } from "../syntax/mentions.ts";

/** Code that changes a variable, or something that it holds. */
export type Change =
  & {
    /** The keys from the variable to what is changed. */
    keys: string[];
  }
  & (
    | { kind: "assign" | "add"; node: TSESTree.AssignmentExpression }
    | { kind: "step"; node: TSESTree.UpdateExpression }
    | { kind: "push"; node: TSESTree.CallExpression }
    /** It is given to a function, which may add to it. */
    | { kind: "lend"; node: Node }
    /** It gets members under computed keys. */
    | { kind: "extend"; node: Node }
    | { kind: "delete" | "other"; node: Node }
  );

const REARRANGES =
  /^(?:unshift|pop|shift|splice|sort|reverse|fill|copyWithin|add|delete|clear)$/;
const ONLY_READS = /^(?:console|JSON|Array|Math|Object(?!\.assign)|String)\b/;

const known = new Attachment<Binding, Change[]>();

/** The changes that a variable's own file makes to it, in the order in which they end. */
export function changesTo(binding: Binding): Change[] {
  let changes = known.get(binding);
  if (changes) return changes;
  changes = referencesTo(binding).flatMap((it) => changeAt(it) ?? [])
    .sort((a, b) => a.node.range[1] - b.node.range[1]);
  known.set(binding, changes);
  return changes;
}

function changeAt(reference: Node): Change | undefined {
  const keys: string[] = [];
  let target = reference;
  let isComputed = false;
  for (let access; (access = accessOf(target)); target = access) {
    const key = keyName(access.property, access.computed);
    isComputed ||= key === undefined;
    if (!isComputed) keys.push(key!);
  }

  const node = wrapped(target).parent!;
  const isWritten = node.type === "UpdateExpression" ||
    (node.type === "UnaryExpression" && node.operator === "delete") ||
    (node.type === "AssignmentExpression" && isInside(target, node.left));
  if (isWritten) {
    if (isComputed) return { kind: "extend", node, keys };
    if (node.type === "UpdateExpression") return { kind: "step", node, keys };
    if (node.type === "UnaryExpression") return { kind: "delete", node, keys };
    return node.type === "AssignmentExpression" && /^\+?=$/.test(node.operator)
      ? { kind: node.operator === "=" ? "assign" : "add", node, keys }
      : { kind: "other", node, keys };
  }
  const call = callOf(target);
  if (call) {
    const method = isComputed ? "" : keys.pop() ?? "";
    if (method === "push") return { kind: "push", node: call, keys };
    return REARRANGES.test(method)
      ? { kind: "other", node: call, keys }
      : undefined;
  }

  let user: Node = node;
  while (
    /^(?:Property|(?:Object|Array)(?:Expression|Pattern))$/.test(user.type)
  ) {
    user = wrapped(user).parent!;
  }
  if (
    /^(?:AssignmentExpression|For(?:In|Of)Statement)$/.test(user.type) &&
    isInside(target, (user as TSESTree.ForInStatement).left)
  ) {
    return {
      kind: "other",
      node: (user as TSESTree.ForInStatement).right,
      keys,
    };
  }
  return user.type === "CallExpression" && !isComputed &&
      !ONLY_READS.test(textOf(user.callee))
    ? { kind: "lend", node: user, keys }
    : undefined;
}
