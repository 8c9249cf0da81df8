// What a call comes to: a built-in's result, or that of a function whose code can be read.
import type { TSESTree } from "@typescript-eslint/types";
import type { Place } from "@safeql/core/internal/template";
import {
  calleeNames,
  isFunction,
  lastName,
  lookUp,
  type Node,
  textOf,
  unwrap,
  wrapped,
} from "@safeql/project/internal/syntax";
import { finalDefinition, resultsIn } from "../follow/follow_expression.ts";
import { mayChange } from "../follow/may_change.ts";
import { type Call, FUNCTIONS, METHODS } from "./built_ins.ts";
import { hasRun, reaching } from "./conditions.ts";
import { listOf } from "./operations.ts";
import { Impossible } from "./path.ts";
import {
  type Evaluation,
  type Item,
  NO_ARGUMENTS,
  type Scope,
  UNDEFINED,
  type Value,
  valueOf,
} from "./value.ts";

/** The functions whose results are fit to put in SQL, going by their names. */
const ESCAPES =
  /escape|sanitiz|quote|(?:^|\.)(?:as|helpers)\.\w+$|\.(?:toISOString|toFixed)$/i;
/** The arguments of a `replace` that doubles quotes, or drops all but some characters. */
const DEFUSES = /(?:"''"|'""'|`''`|`""`)\s*\)$|\(\s*\/\[\^/;

/** What the `default` of a `switch` that has every case returns. */
const IS_NEVER =
  /\b(?:satisfies|as) never$|^(?:assert(?:Never|Unreachable)|unreachable|exhaustive\w*)\(/;
const INSPECTS = /^(?:startsWith|endsWith|includes|match|test)$/;

const MOST_CALLS = 8;

export function callValue(
  node: TSESTree.CallExpression | TSESTree.NewExpression,
  scope: Scope,
  place: Place,
  code: Evaluation,
): Value {
  const callee = unwrap(node.callee);
  const { items: args, openFrom } = listOf(node.arguments, scope, code);
  const isMethod = callee.type === "MemberExpression";
  const self = code.item(isMethod ? callee.object : callee, scope);
  const call: Call = { node, place, self, args, scope, code };
  const global = globalName(callee)?.replace(/^Math\..*/, "Math") ?? "";
  if (Object.hasOwn(FUNCTIONS, global)) {
    return FUNCTIONS[global](call) ?? code.opaque(node, scope, "input");
  }
  const own = node.type === "CallExpression" && openFrom === undefined &&
    resultOf(callee, args, scope, code);
  if (own) return own;

  const method = isMethod ? lastName(callee) ?? "" : "";
  if (method === "push") {
    const list = self.value();
    return list.kind === "list" && (list.openFrom ?? openFrom) === undefined
      ? valueOf(list.items.length + args.length, place)
      : code.opaque(node, scope, "number");
  }
  const subject = INSPECTS.test(method) &&
    (method === "test" ? args[0] : self)?.value();
  if (subject && subject.kind === "opaque") code.path.inspect(subject.key);
  const result = Object.hasOwn(METHODS, method) && METHODS[method](call);
  if (result) return result;
  // What is made of known text alone is no input, whatever it comes to.
  const isFixed = (item: Item): boolean => {
    const value = item.value();
    return value.kind === "text"
      ? value.pieces.every((it) => it.kind === "text" || it.is !== "input")
      : value.kind === "list"
      ? value.items.every(isFixed)
      : value.kind !== "opaque" || value.is !== "input";
  };
  const isSafe = (/^replace/.test(method) && DEFUSES.test(textOf(node))) ||
    (isMethod && self.value().kind !== "opaque" &&
      [self, ...args].every(isFixed));
  const isDerived = isMethod &&
    (method === "test" ? args[0] : self)?.value().kind === "text";
  return {
    ...code.opaque(node, scope, isSafe ? undefined : "input"),
    ...isDerived && { isDerived },
  };
}

/** What a function returns, if it is a conversion, an escape or the project's own. */
export function resultOf(
  callee: Node,
  args: Item[],
  scope: Scope,
  code: Evaluation,
): Value | undefined {
  const { workspace } = code;
  const name = globalName(callee);
  if (name === "Boolean" || name === "String") return args[0]?.value();
  if (name === "Number") return code.opaque(callee, scope, "number");
  if (lastName(callee) && ESCAPES.test(calleeNames(callee)[0])) {
    return code.opaque(callee, scope);
  }
  const callable = finalDefinition(callee, workspace, NO_ARGUMENTS);
  if (
    !isFunction(callable) || !callable.body || callable.async ||
    callable.generator
  ) return;
  if (mayChange(callee, workspace, NO_ARGUMENTS)) return undefined;
  if (scope.entered.has(callable) || scope.entered.size > MOST_CALLS) {
    return code.opaque(callee, scope);
  }
  const inner = {
    ...scope,
    entered: new Map(scope.entered).set(callable, args),
    id: `${scope.id}>${callee.range[0]}`,
  };
  if (callable.body.type !== "BlockStatement") {
    return code.value(callable.body, inner);
  }
  const results = resultsIn([callable.body]).sort((a, b) =>
    a.range[0] - b.range[0]
  );
  const result = results.find((it) => hasRun(it, undefined, inner, code));
  if (result && IS_NEVER.test(textOf(wrapped(result)))) throw new Impossible();
  return result
    ? reaching(result, inner, code, () => code.value(result, inner))
    : UNDEFINED;
}

function globalName(callee: Node): string | undefined {
  const root = callee.type === "MemberExpression" ? callee.object : callee;
  return root.type === "Identifier" &&
      lookUp(root, root.name, "value").length === 0
    ? textOf(callee)
    : undefined;
}
