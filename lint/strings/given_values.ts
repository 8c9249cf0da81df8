// The values that a call passes beside its SQL.
import {
  alternatives,
  fieldType,
  type Place,
  type StaticType,
  valueKind,
} from "@safeql/core/internal/template";
import type { Binding } from "@safeql/core/internal/types";
import { isFunction, unwrap } from "@safeql/project/internal/syntax";
import type { CallShape } from "./call_shape.ts";
import type { Item, List } from "./value.ts";

export interface GivenValues {
  /** Those whose positions are known. */
  list: Item[];
  /** More may follow them. */
  isOpen?: boolean;
  named?: {
    fields: Map<string, Item>;
    /** It may have more. */
    isOpen?: boolean;
    /** The code spells out its keys, and not only their types. */
    isWritten?: boolean;
  };
  /** Where they are, or would be. */
  place: Place;
}

/** What one argument is: several values, one, or a callback. Nothing, if that cannot be told. */
type Argument = GivenValues | "value" | "callback" | undefined;

const ONE_VALUE = /^(?:string|number|bigint|boolean|date|bytes|null)$/;

/** Reads a call's arguments as its shape takes them. `takesNames` says whether its SQL could use an object. */
export function givenValues(
  { items, openFrom }: List,
  place: Place,
  mode: CallShape["values"],
  binding: Binding,
  takesNames: boolean,
): GivenValues | undefined {
  if (mode === "none") return { list: [], place };
  const known = items.slice(0, openFrom);
  const isOpen = openFrom !== undefined;
  const kinds = known.slice(0, mode === "second" ? 1 : undefined).map(classify);
  if (kinds.at(-1) === "callback") kinds.pop();
  const [first] = kinds;
  if (kinds.length === 0) return { list: [], isOpen, place };

  if (mode === "second" || (!mode && typeof first === "object")) {
    if (first === "value") {
      // To some libraries `null` is no values, and to others one.
      if (constantOf(known[0]) === null) return undefined;
      return isAbsent(known[0])
        ? { list: [], place }
        : { list: [known[0]], place };
    }
    // An object may be the options of a function that is not known.
    return typeof first === "object" && (takesNames || !first.named)
      ? first
      : undefined;
  }
  if (!mode && kinds.some((kind) => kind !== "value")) return undefined;
  const mayBeSeveral = takesNames ||
    (binding.opensArrays && kinds.length === 1);
  if (first === undefined && mayBeSeveral) return undefined;

  const all: GivenValues = { list: [], place };
  kinds.forEach((kind, at) => {
    if (all.isOpen) return;
    if (typeof kind !== "object") all.list.push(known[at]);
    else if (kind.named && (takesNames || kinds.length === 1) && binding.keys) {
      all.named = kind.named;
    } else if (kind.named || !binding.opensArrays) all.list.push(known[at]);
    else [all.list, all.isOpen] = [[...all.list, ...kind.list], kind.isOpen];
  });
  return { ...all, isOpen: all.isOpen || isOpen };
}

/** Whether an argument in the place of the values is a callback, or `undefined`. */
export function givesNoValues(item: Item): boolean {
  const kind = classify(item);
  return kind === "callback" || (kind === "value" && isAbsent(item));
}

function isAbsent(item: Item): boolean {
  return constantOf(item) === undefined;
}

/** The value of an item that is a constant, or else the item itself. */
function constantOf(item: Item): unknown {
  const value = item.value();
  return value.kind === "constant" ? value.value : item;
}

function classify(item: Item): Argument {
  const { place } = item;
  const node = unwrap(item.node);
  if (isFunction(node)) return "callback";
  const isLiteral = /^(?:Array|Object)Expression$/.test(node.type);
  const kinds = isLiteral ? [] : alternatives(item.type()).map(valueKind);
  if (kinds.length > 0 && kinds.every((kind) => ONE_VALUE.test(kind))) {
    return "value";
  }
  if (kinds.length === 1 && kinds[0] === "function") return "callback";

  const value = item.value();
  switch (value.kind) {
    case "list": {
      const { items, openFrom } = value;
      const list = items.slice(0, openFrom);
      return { list, isOpen: openFrom !== undefined, place };
    }
    case "object":
      return { list: [], named: { ...value, isWritten: true }, place };
    case "opaque":
      return fromType(item);
    default:
      return "value";
  }
}

function fromType(whole: Item): Argument {
  const { place } = whole;
  const [type, other] = alternatives(whole.type());
  if (other) return undefined;
  const part = (type: () => StaticType): Item => ({ ...whole, type });
  switch (type?.kind) {
    case "tuple":
      return { list: type.elements.map(part), place };
    case "array":
      return { list: [], isOpen: true, place };
    case "object": {
      if (valueKind(type) !== "object") return undefined;
      const fields = [...type.fields()].map(([name, field]): [string, Item] => [
        name,
        part(() => fieldType(field)),
      ]);
      return { list: [], named: { fields: new Map(fields) }, place };
    }
    default:
      return undefined;
  }
}
