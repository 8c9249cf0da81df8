import { calleeNames } from "./callee_names.ts";
import {
  accessOf,
  callOf,
  isInside,
  memberName,
  type Node,
  wrapped,
} from "./nodes.ts";

/** The functions whose strings are only about SQL: titles, messages and what a test expects. */
const ONLY_MENTIONS =
  /(?:^|\.)(?:it|test|describe|step|t|log|debug|info|warn|error|trace|assert\w*|expect|\w*[eE]qual|to[A-Z]\w*|includes|startsWith|endsWith|indexOf|match|replace(?:All)?|stringContaining)$|Error$/;

export function onlyMentions(callee: Node): boolean {
  return ONLY_MENTIONS.test(calleeNames(callee)[0]);
}

/** The sum, or the joined list, that a literal begins. */
export function wholeText(literal: Node): Node {
  let node = literal;
  for (;;) {
    const parent = wrapped(node).parent!;
    const access = parent.type === "ArrayExpression" && accessOf(parent);
    if (
      parent.type === "BinaryExpression" && parent.operator === "+" &&
      isInside(node, parent.left)
    ) {
      node = parent;
    } else if (
      access && memberName(access) === "join" &&
      isInside(node, parent.elements[0]!)
    ) {
      return callOf(access) ?? node;
    } else return node;
  }
}

/** Whether a text stands where it is compared, shown or used as a key, and so is not sent anywhere. */
export function isMention(text: Node): boolean {
  const parent = wrapped(text).parent!;
  switch (parent.type) {
    case "CallExpression":
    case "NewExpression":
      return onlyMentions(parent.callee);
    case "Property":
      return isInside(text, parent.key);
    case "BinaryExpression":
      return parent.operator !== "+";
    default:
      return /^(?:JSX|TS|SwitchCase)/.test(parent.type);
  }
}
