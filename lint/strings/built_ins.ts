// The functions and methods of JavaScript with which people build SQL.
import type { Place } from "@safeql/core/internal/template";
import type { Node } from "@safeql/project/internal/syntax";
import { isTruthy, pickLiteral } from "./conditions.ts";
import { asList, joined, madeItem } from "./operations.ts";
import {
  type Evaluation,
  type Item,
  type List,
  type Opaque,
  primitiveOf,
  type Scope,
  UNDEFINED,
  type Value,
  valueOf,
} from "./value.ts";

/** A call, and for a method what it is called on. */
export interface Call {
  node: Node;
  place: Place;
  self: Item;
  args: Item[];
  scope: Scope;
  code: Evaluation;
}

/** Gives nothing where the result is not known. */
type BuiltIn = (call: Call) => Value | undefined;

const number: BuiltIn = ({ node, scope, code }) =>
  code.opaque(node, scope, "number");
const firstArgument: BuiltIn = ({ args }) => args[0]?.value();
const itself: BuiltIn = ({ self }) => self.value();

export const FUNCTIONS: Record<string, BuiltIn> = {
  "Number": number,
  "BigInt": number,
  "parseInt": number,
  "parseFloat": number,
  "Number.parseInt": number,
  "Number.parseFloat": number,
  "Date.now": number,
  "Math": number,
  "String": firstArgument,
  "Object.freeze": firstArgument,
  "Set": ({ args: [list] }) => list && asList(list),
  "Array": (call) =>
    call.args.length === 1 ? blank(call.args[0].value(), call) : undefined,
  "Array.from"(call): Value | undefined {
    const [source, ...args] = call.args;
    const given = source?.value();
    const length = given?.kind === "object" && given.fields.get("length");
    const list = length
      ? blank(length.value(), call)
      : source && asList(source);
    return list && args.length > 0 ? mapped(list, { ...call, args }) : list;
  },
  "Object.keys": (call) => entries(call, (key) => key),
  "Object.values": (call) => entries(call, (_, value) => value),
  "Object.entries": (call) =>
    entries(
      call,
      (key, value) =>
        madeItem(call.node, call.place, { kind: "list", items: [key, value] }),
    ),
};

/** The methods of a string that are simply called, once it and their arguments are known. */
const PURE =
  "toUpperCase toLowerCase substring replace replaceAll includes startsWith endsWith indexOf"
    .split(" ");

export const METHODS: Record<string, BuiltIn> = {
  trim: itself,
  trimStart: itself,
  trimEnd: itself,
  toString: itself,
  ...Object.fromEntries(
    PURE.map((name) => [name, (call: Call) => onText(call, name)]),
  ),
  slice(call): Value | undefined {
    const list = call.self.value();
    if (list.kind !== "list") return onText(call, "slice");
    return call.args.length === 0 ? list : undefined;
  },
  repeat({ self, place, code }): Value {
    const list: List = { kind: "list", items: [self], openFrom: 0 };
    return { kind: "text", pieces: joined(list, [], place, code) };
  },
  join({ self, args: [glue], place, code }): Value {
    const between = glue?.value() ?? valueOf(",", place);
    const separator = code.pieces(between, glue?.place ?? place);
    return {
      kind: "text",
      pieces: joined(asList(self), separator, place, code),
    };
  },
  concat({ self, args, code }): Value | undefined {
    if (self.value().kind !== "text") return undefined;
    const pieces = [self, ...args]
      .flatMap((item) => code.pieces(item.value(), item.place));
    return { kind: "text", pieces };
  },
  map: (call) => mapped(asList(call.self), call),
  fill({ self, args: [item] }): Value | undefined {
    const list = asList(self);
    return item && { ...list, items: list.items.map(() => item) };
  },
  filter(call): Value {
    const list = asList(call.self);
    if (list.openFrom !== undefined) {
      return { kind: "list", items: list.items, openFrom: 0 };
    }
    const tests = mapped(list, call).items;
    const items = list.items
      .filter((_, at) => isTruthy(tests[at].value(), call.code));
    return { kind: "list", items };
  },
};

function blank(length: Value, { node, place }: Call): List {
  const item = madeItem(node, place, UNDEFINED);
  const count = length.kind === "constant" ? Number(length.value) : NaN;
  return count >= 0 && count <= 1000
    ? { kind: "list", items: Array.from({ length: count }, () => item) }
    : { kind: "list", items: [item], openFrom: 0 };
}

function mapped(list: List, { node, place, args, scope, code }: Call): List {
  const [callback] = args;
  const items = list.items.map((item, at): Item => {
    const isKnown = at < (list.openFrom ?? Infinity);
    const index = isKnown
      ? valueOf(at, place)
      : code.opaque(node, scope, "number");
    const inner = { ...scope, id: `${scope.id}[${at}]` };
    const given = [item, madeItem(node, place, index)];
    const unknown: Opaque = { ...code.opaque(node, inner, "input"), types: [] };
    return {
      ...madeItem(node, place, unknown),
      value: () =>
        callback && code.call(callback.node, given, inner) || unknown,
    };
  });
  return { ...list, items };
}

function entries(
  { node, place, args }: Call,
  entry: (key: Item, value: Item) => Item,
): Value | undefined {
  const object = args[0]?.value();
  if (object?.kind !== "object" || object.isOpen) return undefined;
  const items = [...object.fields].map(([key, value]) =>
    entry(madeItem(node, place, valueOf(key, place)), value)
  );
  return { kind: "list", items };
}

function onText(
  { self, args, place, code }: Call,
  method: string,
): Value | undefined {
  const given = args.map((item) => primitiveOf(item.value()));
  if (given.includes(undefined)) return undefined;
  const value = self.value();
  const text = value.kind === "opaque"
    ? pickLiteral(value, code)
    : primitiveOf(value);
  if (typeof text?.value !== "string") return undefined;
  const result = valueOf(
    Reflect.apply(
      Reflect.get(String.prototype, method),
      text.value,
      given.map((it) => it!.value),
    ),
    place,
  );
  if (result.kind !== "text" || value.kind !== "text") return result;
  const repeats = value.pieces.filter((it) => it.kind === "text" && it.repeats);
  return { kind: "text", pieces: [...repeats, ...result.pieces] };
}
