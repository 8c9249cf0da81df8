// What a variable holds at one place: its first value, and then each change that has run on this path.
import type { TSESTree } from "@typescript-eslint/types";
import {
  type Binding,
  isFunction,
  isInside,
  keyName,
  memberName,
  moduleOf,
  type Node,
} from "@safeql/project/internal/syntax";
import { type Change, changesTo } from "./changes.ts";
import { hasRun, homeOf, isLoop } from "./conditions.ts";
import { asList, elementOf, listOf, madeItem, sum } from "./operations.ts";
import {
  type Evaluation,
  type Item,
  type Opaque,
  type Scope,
  UNDEFINED,
  type Value,
} from "./value.ts";

/** The value of a variable or a parameter, where `use` reads it. */
export function readVariable(
  binding: Binding,
  use: Node,
  scope: Scope,
  code: Evaluation,
): Value {
  const { id, node } = binding;
  const first = (): Value => received(id, scope, code);
  const isConstant = node.type === "VariableDeclarator" &&
    node.parent.kind === "const";
  const initial = isConstant ? first() : undefined;
  if (initial && initial.kind !== "list" && initial.kind !== "object") {
    return initial;
  }

  const home = homeOf(id);
  // A component's markup may assign to its variables, as `bind:value` does.
  if (!isConstant && home.type === "Program" && moduleOf(id).language) {
    return code.opaque(use, scope, "input");
  }
  const isHere = moduleOf(use) === moduleOf(id);
  const later = isHere ? use : undefined;
  // A module has run to its end before its functions are called.
  const isAfterAll = !isHere ||
    (home.type === "Program" && homeOf(use).type !== "Program");
  const all = changesTo(binding);
  const isBuilt = all.some(({ kind }) => kind !== "lend");
  const changes = all.filter((it) =>
    it.kind !== "lend" ||
    (homeOf(it.node) === home && (isBuilt || home.type !== "Program"))
  );
  const isOrdered = (change: Change): boolean =>
    homeOf(change.node) === home && !isInSameLoop(change.node, later, id);

  // From the last change back, since an assignment makes those before it needless.
  const ran: [Change, repeatedly: boolean][] = [];
  let value: Value | undefined;
  let skipped = 0;
  for (const change of changes.filter(isOrdered).reverse()) {
    if (!isAfterAll && change.node.range[1] > use.range[0]) continue;
    const times = change.kind === "lend"
      ? "once"
      : hasRun(change.node, later, scope, code);
    if (!times) {
      if (change.kind === "add") skipped++;
      continue;
    }
    ran.unshift([change, times === "repeatedly"]);
    if (change.kind === "assign" && change.keys.length === 0) {
      value = UNDEFINED;
      break;
    }
  }
  value ??= initial ?? first();
  // Of several optional parts, as in a SET, callers tend to give at least one.
  if (
    skipped > 1 && value.kind === "text" &&
    !ran.some(([{ kind }]) => kind === "add")
  ) {
    code.path.isUnlikely = true;
  }
  for (const [change, repeatedly] of ran) {
    value = updated(
      value,
      change.keys,
      change.node,
      scope,
      code,
      (old) => applied(change, old, { repeatedly, isBuilt }, scope, code),
    );
  }
  // Nothing says when another function runs, or how often a loop has gone round.
  for (const change of changes.filter((it) => !isOrdered(it))) {
    value = updated(
      value,
      change.keys,
      change.node,
      scope,
      code,
      (old) =>
        change.kind === "lend"
          ? lent(old, change.node, isBuilt, scope, code)
          : lost(old, change.node, scope, code),
    );
  }
  return value;
}

/** Whether a change is in a loop with the use, and the variable outlives one round of it. */
function isInSameLoop(change: Node, use: Node | undefined, id: Node): boolean {
  for (let at = use?.parent; at && !isInside(id, at); at = at.parent) {
    if (isLoop(at) && isInside(change, at)) return true;
  }
  return false;
}

/** What a pattern, or a part of one, is first given. */
function received(pattern: Node, scope: Scope, code: Evaluation): Value {
  const parent = pattern.parent!;
  const unknown = (): Opaque => ({
    ...code.opaque(pattern, scope, "input"),
    key: `${moduleOf(pattern).path}:${pattern.range[0]}${scope.id}:`,
    types: [],
  });
  const partOf = (whole: Node, key: string | undefined): Value =>
    key === undefined ? unknown() : code.member(
      received(whole, scope, code),
      key,
      code.place(pattern, scope),
    );
  const elementIn = (source: Node): Value => {
    const list = asList(code.item(source, scope));
    return list.openFrom === undefined
      ? list.items[code.path.choose(unknown().key, list.items.length)].value()
      : elementOf(list, unknown());
  };

  if (isFunction(parent)) {
    const args = scope.entered.get(parent);
    const at = parent.params.findIndex((it) => isInside(pattern, it));
    if (!args) {
      const { callee } = parent.parent as TSESTree.CallExpression;
      const isElement = at === 0 && isLoop(parent) &&
        callee.type === "MemberExpression" &&
        !/^(?:from|reduce)$/.test(memberName(callee)!);
      return isElement ? elementIn(callee.object) : unknown();
    }
    if (pattern.type === "RestElement") {
      return { kind: "list", items: args.slice(at) };
    }
    return args[at]?.value() ?? UNDEFINED;
  }
  switch (parent.type) {
    case "VariableDeclarator": {
      const loop = parent.parent.parent;
      if (loop.type === "ForOfStatement") return elementIn(loop.right);
      if (parent.init) return code.value(parent.init, scope);
      return loop.type === "ForInStatement" || parent.parent.declare
        ? unknown()
        : UNDEFINED;
    }
    case "AssignmentPattern": {
      const value = received(parent, scope, code);
      return value.kind === "constant" && value.value === undefined
        ? code.value(parent.right, scope)
        : value;
    }
    case "Property":
      return partOf(parent.parent, keyName(parent.key, parent.computed));
    case "ArrayPattern":
      return pattern.type === "RestElement" ? unknown() : partOf(
        parent,
        String(parent.elements.findIndex((it) => it && isInside(pattern, it))),
      );
    case "RestElement":
      return isFunction(parent.parent)
        ? received(parent, scope, code)
        : unknown();
    default:
      return unknown();
  }
}

/** The value with what lies at `keys` inside it replaced. */
function updated(
  value: Value,
  [key, ...keys]: string[],
  node: Node,
  scope: Scope,
  code: Evaluation,
  change: (old: Value) => Value,
): Value {
  if (key === undefined) return change(value);
  if (value.kind === "list") {
    // A call that is given one element, or the length, leaves the list as it is.
    return node.type === "CallExpression"
      ? value
      : lost(value, node, scope, code);
  }
  if (value.kind !== "object") return value;
  const place = code.place(node, scope);
  const isAssigned = keys.length === 0 &&
    node.type === "AssignmentExpression" && node.operator === "=";
  const old = value.fields.get(key);
  const item: Item = {
    ...isAssigned
      ? code.item(node.right, scope)
      : old ?? madeItem(node, place, UNDEFINED),
    value: () =>
      updated(
        isAssigned ? UNDEFINED : code.member(value, key, place),
        keys,
        node,
        scope,
        code,
        change,
      ),
  };
  return { ...value, fields: new Map(value.fields).set(key, item) };
}

function applied(
  change: Change,
  old: Value,
  { repeatedly, isBuilt }: { repeatedly: boolean; isBuilt: boolean },
  scope: Scope,
  code: Evaluation,
): Value {
  const { kind, node } = change;
  const place = code.place(node, scope);
  const number = (): Value => code.opaque(node, scope, "number");
  switch (kind) {
    case "assign":
      return code.value(node.right, scope);
    case "add": {
      const right = code.item(node.right, scope);
      if (!repeatedly) return sum(madeItem(node, place, old), right, code);
      if (old.kind !== "text") return old.kind === "constant" ? number() : old;
      const more = code.pieces(right.value(), right.place);
      const mark = { kind: "text", sql: "", place, repeats: true } as const;
      return { kind: "text", pieces: [...old.pieces, mark, ...more] };
    }
    case "step":
      return old.kind === "constant" && !repeatedly
        ? {
          ...old,
          value: Number(old.value) + (node.operator === "++" ? 1 : -1),
        }
        : number();
    case "push": {
      if (old.kind !== "list") return old;
      const added = listOf(node.arguments, scope, code);
      const open = repeatedly ? 0 : added.openFrom;
      return {
        kind: "list",
        items: [...old.items, ...added.items],
        openFrom: old.openFrom ??
          (open === undefined ? undefined : old.items.length + open),
      };
    }
    case "delete":
      return UNDEFINED;
    case "lend":
      return lent(old, node, isBuilt, scope, code);
    default:
      return lost(old, node, scope, code);
  }
}

/** A list that is still being built may get more from a function. One that is written out keeps its members. */
function lent(
  value: Value,
  node: Node,
  isBuilt: boolean,
  scope: Scope,
  code: Evaluation,
): Value {
  if (value.kind === "object") {
    const fields = [...value.fields].map((
      [key, item],
    ): [string, Item] => [key, {
      ...item,
      value: () => lent(item.value(), node, isBuilt, scope, code),
    }]);
    return { kind: "object", fields: new Map(fields), isOpen: true };
  }
  if (value.kind !== "list") return value;
  return isBuilt || value.items.length === 0
    ? grown(value, value.openFrom ?? value.items.length, node, scope, code)
    : { ...value, openFrom: value.openFrom ?? value.items.length };
}

/** What is left of a value after a change that cannot be followed. */
function lost(value: Value, node: Node, scope: Scope, code: Evaluation): Value {
  if (value.kind === "list") return grown(value, 0, node, scope, code);
  if (value.kind === "object") {
    return { kind: "object", fields: new Map(), isOpen: true };
  }
  const isNumber = value.kind === "constant" && typeof value.value === "number";
  const is = value.kind === "opaque" ? value.is : undefined;
  return { ...code.opaque(node, scope, isNumber ? "number" : is), types: [] };
}

function grown(
  { items }: Value & { kind: "list" },
  openFrom: number,
  node: Node,
  scope: Scope,
  code: Evaluation,
): Value {
  const more = { ...code.opaque(node, scope), types: [] };
  const item = madeItem(node, code.place(node, scope), more);
  return { kind: "list", items: [...items, item], openFrom };
}
