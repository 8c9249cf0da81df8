import type { TSESTree } from "@typescript-eslint/types";
import {
  childrenOf,
  givenName,
  isFunction,
  isMention,
  lastName,
  memberName,
  type ModuleGraph,
  moduleOf,
  type Node,
  textOf,
  unwrap,
} from "../syntax/mod.ts";
import { type Constant, Constants, type Given } from "./constants.ts";
import { type Piece, piecesOf } from "./text_pieces.ts";

/** A string that a script makes. */
export interface FoundText {
  pieces: Piece[];
  /** The expression, and then the calls that gave it its values. The last is in the script itself. */
  nodes: Node[];
}

/** Only such a function of another file is read, since that takes parsing the file. */
const SCHEMA_HELPER = /column|table|index|schema|migrat/i;
const HOLDS_DDL = /(?:\b|\\n)(?:create|alter|drop|comment|do|pragma)\s/i;
const MOST_CALLS = 3;

/**
 * A script's strings that `isWanted` accepts, in source order. One in a loop over a known list comes once for each
 * item, and one that takes a function's parameters once for each call.
 */
export function findTexts(
  graph: ModuleGraph,
  isWanted: (pieces: Piece[]) => boolean,
): FoundText[] {
  const constants = new Constants(graph);
  const found: FoundText[] = [];
  const joined = (pieces: Piece[]): string =>
    pieces.map(({ text }) => text).join("");

  const ownHelpers = helpersIn(graph.file.program);
  const mayMakeDdl = (code: string): boolean =>
    HOLDS_DDL.test(code) || SCHEMA_HELPER.test(code) ||
    [...ownHelpers].some((name) => code.includes(name));

  function visit(node: Node, given: Given, calls: Node[]): void {
    if (makesText(node) && HOLDS_DDL.test(textOf(node))) {
      if (isMention(node)) return;
      const pieces = piecesOf({ node, given }, constants);
      if (isWanted(pieces)) {
        // What a call has no part in was found where it is written.
        const isOwn = calls.length === 0 ||
          moduleOf(node) !== graph.file ||
          joined(pieces) !==
            joined(piecesOf({ node, given: new Map() }, constants));
        if (isOwn) found.push({ pieces, nodes: [node, ...calls] });
        return;
      }
    }
    const loop = loopOf(node);
    const items = loop && mayMakeDdl(textOf(loop.body)) &&
      constants.itemsOf({ node: loop.list, given });
    if (loop && items) {
      visit(loop.list, given, calls);
      for (const item of items) {
        visit(loop.body, constants.bind(given, loop.patterns, [item]), calls);
      }
      return;
    }
    for (const child of childrenOf(node)) visit(child, given, calls);
    if (node.type === "CallExpression") visitCalled(node, given, calls);
  }

  function visitCalled(
    call: TSESTree.CallExpression,
    given: Given,
    calls: Node[],
  ): void {
    const name = lastName(call.callee) ?? "";
    if (call.arguments.length === 0 || calls.length >= MOST_CALLS) return;
    if (!SCHEMA_HELPER.test(name) && !ownHelpers.has(name)) return;
    const called = constants.functionOf(call.callee, given);
    if (!called?.node.body) return;
    const values: Constant[] = call.arguments.map((node) => ({ node, given }));
    visit(
      called.node.body,
      constants.bind(called.given, called.node.params, values),
      [call, ...calls],
    );
  }

  visit(graph.file.program, new Map(), []);
  // Where a function is called, its text with the parameters left open stands for nothing more.
  const called = new Set(
    found.flatMap(({ nodes }) => nodes.length > 1 ? nodes.slice(0, -1) : []),
  );
  return found.filter(({ nodes, pieces }) =>
    !called.has(nodes.at(-1)!) || !pieces.some(({ isUnknown }) => isUnknown)
  );
}

function makesText(node: Node): boolean {
  return node.type === "Literal" && typeof node.value === "string" ||
    node.type === "TemplateLiteral" ||
    node.type === "TaggedTemplateExpression" ||
    node.type === "BinaryExpression" && node.operator === "+" ||
    node.type === "CallExpression" && memberName(node.callee) === "join";
}

function loopOf(
  node: Node,
): { list: Node; patterns: Node[]; body: Node } | undefined {
  if (
    node.type === "ForOfStatement" && node.left.type === "VariableDeclaration"
  ) {
    return {
      list: node.right,
      patterns: [node.left.declarations[0].id],
      body: node.body,
    };
  }
  if (
    node.type !== "CallExpression" ||
    !/^(?:forEach|map|flatMap)$/.test(memberName(node.callee) ?? "")
  ) {
    return undefined;
  }
  const [each] = node.arguments;
  const list = (unwrap(node.callee) as TSESTree.MemberExpression).object;
  return each && isFunction(each) && each.body
    ? { list, patterns: each.params.slice(0, 1), body: each.body }
    : undefined;
}

/** The names of the script's functions that take parameters and have DDL in them. */
function helpersIn(program: Node): Set<string> {
  const names = new Set<string>();
  const visit = (node: Node): void => {
    if (!HOLDS_DDL.test(textOf(node))) return;
    const name = isFunction(node) && node.params.length > 0 && givenName(node);
    if (name) names.add(name);
    childrenOf(node).forEach(visit);
  };
  visit(program);
  return names;
}
