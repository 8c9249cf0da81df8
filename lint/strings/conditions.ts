// Which way the code's tests go on one path, and so which of its statements run.
import type { TSESTree } from "@typescript-eslint/types";
import {
  isFunction,
  isInside,
  memberName,
  moduleOf,
  type Node,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import { Impossible } from "./path.ts";
import {
  type Evaluation,
  literalsOf,
  type Opaque,
  type Primitive,
  primitiveOf,
  type Scope,
  type Value,
} from "./value.ts";

type Compare = (left: Primitive, right: Primitive) => boolean;

const COMPARISONS: Record<string, Compare> = {
  "===": (a, b) => a === b,
  "==": (a, b) => a == b,
  "<": (a, b) => a! < b!,
  ">": (a, b) => a! > b!,
};
/** The comparisons that are the opposite of another. */
const OPPOSITES: Record<string, string> = {
  "!==": "===",
  "!=": "==",
  ">=": "<",
  "<=": ">",
};

/** Whether a test holds on this path. */
export function holds(test: Node, scope: Scope, code: Evaluation): boolean {
  const node = unwrap(test);
  if (node.type === "UnaryExpression" && node.operator === "!") {
    return !holds(node.argument, scope, code);
  }
  if (node.type === "LogicalExpression" && node.operator !== "??") {
    const decisive = node.operator === "||";
    const side = (it: Node) => () => holds(it, scope, code) === decisive;
    const [left, right] = [side(node.left), side(node.right)];
    // On a closed path, the right side may settle what the left cannot.
    const isSettled = code.path.isClosed && code.path.closed(right);
    return (isSettled || left() || right()) === decisive;
  }
  if (node.type === "BinaryExpression" && isComparison(node)) {
    const operator = OPPOSITES[node.operator] ?? node.operator;
    return compare(node.left, operator, node.right, scope, code) ===
      (operator === node.operator);
  }
  return isListed(node, scope, code) ?? isTruthy(code.value(node, scope), code);
}

export function isComparison(node: Node): boolean {
  return node.type === "BinaryExpression" &&
    (node.operator in COMPARISONS || node.operator in OPPOSITES);
}

export function isTruthy(value: Value, { path }: Evaluation): boolean {
  if (value.kind === "opaque") {
    path.isGuess ||= !!value.isDerived;
    return path.holds(value.key, "", Boolean);
  }
  if (value.kind === "constant") return !!value.value;
  return value.kind !== "text" ||
    value.pieces.some((piece) => piece.kind !== "text" || piece.sql !== "");
}

export function isNullish(value: Value, { path }: Evaluation): boolean {
  const test = (it: Primitive): boolean => it === null || it === undefined;
  return value.kind === "opaque"
    ? path.holds(value.key, " == null", test)
    : value.kind === "constant" && test(value.value);
}

/** The primitive that an opaque value is on this path, if its type or a test leaves it only a few. */
export function pickLiteral(
  { key, types }: Opaque,
  { path }: Evaluation,
): { value: Primitive } | undefined {
  let values = path.narrowed(key);
  // Types may cost the checker, and a closed path could not choose among them.
  for (const type of path.isClosed || path.isSkimming ? [] : types) {
    const own = literalsOf(type());
    values = own && values
      ? values.filter((it) => own.includes(it))
      : own ?? values;
  }
  return values && { value: path.pick(key, values) };
}

function compare(
  leftNode: Node,
  operator: string,
  rightNode: Node,
  scope: Scope,
  code: Evaluation,
): boolean {
  const sides = [leftNode, rightNode].map((it) => code.value(it, scope));
  const [left, right] = sides.map(primitiveOf);
  const test = COMPARISONS[operator];
  if (left && right) return test(left.value, right.value);
  const known = left ?? right;
  const subject = sides[left ? 1 : 0];
  if (known && subject.kind === "opaque") {
    code.path.isGuess ||= !!subject.isDerived;
    const against = (it: Primitive): boolean =>
      left ? test(known.value, it) : test(it, known.value);
    const picked = typeof known.value === "string" &&
      pickLiteral(subject, code);
    if (picked) return against(picked.value);
    const label = ` ${left ? "is right of" : ""}${operator} ${known.value}`;
    return code.path.holds(subject.key, label, against, [known.value]);
  }
  // A list, an object and text with something in it are all there.
  if (known && !known.value && operator.startsWith("=")) return false;
  const keys = sides.map((it, at) =>
    it.kind === "opaque" ? it.key : textOf(at ? rightNode : leftNode)
  );
  return code.path.choose(keys.join(` ${operator} `), 2) === 0;
}

/** `known.includes(value)` or `known.has(value)`, after which the value is one of a few. */
function isListed(
  node: Node,
  scope: Scope,
  code: Evaluation,
): boolean | undefined {
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return;
  if (!/^(?:includes|has)$/.test(memberName(node.callee) ?? "")) return;
  const { object } = unwrap(node.callee) as TSESTree.MemberExpression;
  const list = code.value(object, scope);
  if (list.kind !== "list" || list.openFrom !== undefined) return;
  const members = list.items.map((item) => primitiveOf(item.value()));
  if (members.includes(undefined)) return;
  const values = members.map((it) => it!.value);
  const subject = code.value(node.arguments[0], scope);
  const test = (it: Primitive): boolean => values.includes(it);
  if (subject.kind === "opaque") {
    return code.path.holds(subject.key, ` of ${values}`, test, values);
  }
  const known = primitiveOf(subject);
  return known && test(known.value);
}

const ITERATES = /^(?:forEach|map|flatMap|filter|reduce|some|every|from)$/;

/** Whether a node runs any number of times: it is a loop, or the callback of an array's method. */
export function isLoop(node: Node): boolean {
  const call = node.parent;
  return /^(?:For|While|DoWhile)/.test(node.type) ||
    (isFunction(node) && call?.type === "CallExpression" &&
      ITERATES.test(memberName(call.callee) ?? ""));
}

/** The function whose run a node is part of, or else the program. */
export function homeOf(node: Node): Node {
  let home = node.parent ?? node;
  while (home.type !== "Program" && (!isFunction(home) || isLoop(home))) {
    home = home.parent!;
  }
  return home;
}

/** The nodes around one, outermost first, as far as its function. Each comes with its child on the way. */
function surroundings(node: Node): [parent: Node, child: Node][] {
  const home = homeOf(node);
  const pairs: [Node, Node][] = [];
  for (let child = node; child !== home && child.parent; child = child.parent) {
    pairs.unshift([child.parent, child]);
  }
  return pairs;
}

/** Whether a branch, such as an `else`, is taken. True for any other child. */
function isTaken(
  [parent, child]: [Node, Node],
  scope: Scope,
  code: Evaluation,
): boolean {
  switch (parent.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return isInside(child, parent.test) ||
        holds(parent.test, scope, code) === isInside(child, parent.consequent);
    case "LogicalExpression":
      if (isInside(child, parent.left)) return true;
      return parent.operator === "??"
        ? isNullish(code.value(parent.left, scope), code)
        : holds(parent.left, scope, code) === (parent.operator === "&&");
    case "SwitchStatement":
      return child.type !== "SwitchCase" ||
        runsCase(parent, child, scope, code);
    case "CatchClause":
      return code.path.choose(nameOf(parent, scope), 2) === 1;
    default:
      return true;
  }
}

function runsCase(
  { discriminant, cases }: TSESTree.SwitchStatement,
  wanted: Node,
  scope: Scope,
  code: Evaluation,
): boolean {
  const named = cases.findIndex(({ test }) =>
    test && compare(discriminant, "===", test, scope, code)
  );
  const first = named < 0 ? cases.findIndex(({ test }) => !test) : named;
  const last = cases.findIndex((it) => isInside(wanted, it));
  return first >= 0 && first <= last &&
    !cases.slice(first, last).some((it) =>
      endsIn(it, /^(?:Break|Return|Throw|Continue)/)
    );
}

function endsIn(node: Node | undefined, jump: RegExp): boolean {
  if (node?.type === "BlockStatement") return endsIn(node.body.at(-1), jump);
  if (node?.type === "SwitchCase") return endsIn(node.consequent.at(-1), jump);
  return jump.test(node?.type ?? "");
}

function nameOf(node: Node, { id }: Scope): string {
  return `${moduleOf(node).path}@${node.range[0]}${id}`;
}

/** Whether a node has run, on this path, by the time that the code comes to `later`. A loop runs once, or not at all. */
export function hasRun(
  node: Node,
  later: Node | undefined,
  scope: Scope,
  code: Evaluation,
): "once" | "repeatedly" | undefined {
  const apart = surroundings(node)
    .filter(([, child]) => !later || !isInside(later, child));
  const leaves = ([, child]: [Node, Node]): boolean =>
    endsIn(child, /^(?:Return|Throw)/) && !isInside(child, node);
  if (later && !apart.some(([, it]) => isLoop(it)) && apart.some(leaves)) {
    return;
  }
  let repeats = false;
  for (const pair of apart) {
    if (!isTaken(pair, scope, code)) return undefined;
    if (!isLoop(pair[1])) continue;
    repeats = true;
    if (code.path.choose(nameOf(pair[1], scope), 2) === 0) continue;
    code.path.isUnlikely = true;
    return undefined;
  }
  return repeats ? "repeatedly" : "once";
}

/**
 * Gives what `read` does, where the code has come to `node`. Throws `Impossible` if the tests on the way
 * there, as in `if (list.length === 0) return`, rule out the path that it took.
 */
export function reaching<Result>(
  node: Node,
  scope: Scope,
  code: Evaluation,
  read: () => Result,
): Result {
  for (const { test, passes } of guardsOf(node, scope, code)) {
    if (test.type === "IfStatement" && narrows(test) && !passes()) {
      throw new Impossible();
    }
  }
  const result = read();
  if (isRuledOut(node, scope, code)) throw new Impossible();
  return result;
}

/** Whether the choices made so far keep the code from coming to a node. */
export function isRuledOut(
  node: Node,
  scope: Scope,
  code: Evaluation,
): boolean {
  return code.path.picks.length > 0 &&
    guardsOf(node, scope, code).some(({ passes }) =>
      code.path.closed(passes) === false
    );
}

/** The tests on the way to a node. */
function guardsOf(
  node: Node,
  scope: Scope,
  code: Evaluation,
): { test: Node; passes(): boolean }[] {
  return surroundings(node).flatMap((pair) => {
    const [parent, child] = pair;
    const before: Node[] = parent.type === "BlockStatement"
      ? parent.body.filter((it) =>
        it.type === "IfStatement" && it.range[1] <= child.range[0]
      )
      : [];
    return [
      { test: parent, passes: () => isTaken(pair, scope, code) },
      ...before.map((it) => ({
        test: it,
        passes: () => !exits(it, scope, code),
      })),
    ];
  });
}

/** Whether a test says what some text may be, by a list or by literals, so that it must be read before that text is. */
function narrows(statement: TSESTree.IfStatement): boolean {
  const test = textOf(statement.test);
  const subject = /([\w$.]+)\s*[=!]==?\s*["'`]/.exec(test)?.[1];
  const code = subject ? textOf(homeOf(statement)) : "";
  return /\.(?:includes|has)\(/.test(test) ||
    code.includes(`\${${subject}}`) || code.includes(`+ ${subject}`);
}

function exits(node: Node | null, scope: Scope, code: Evaluation): boolean {
  if (!node || !/\b(?:return|throw|continue)\b/.test(textOf(node))) {
    return false;
  }
  if (node.type === "IfStatement") {
    const branch = holds(node.test, scope, code)
      ? node.consequent
      : node.alternate;
    return exits(branch, scope, code);
  }
  return endsIn(node, /^(?:Return|Throw|Continue)/);
}
