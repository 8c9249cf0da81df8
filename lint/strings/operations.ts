// What JavaScript's operators and literals make of values.
import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  anyOf,
  elementType,
  fieldType,
  type LazyType,
  type Place,
  type StaticType,
  UNRESOLVED,
  valueKind,
} from "@safeql/core/internal/template";
import { once } from "@safeql/core/internal/text";
import { keyName, type Node } from "@safeql/project/internal/syntax";
import { pickLiteral } from "./conditions.ts";
import { Impossible } from "./path.ts";
import {
  type Evaluation,
  type Fields,
  type Item,
  type List,
  type Opaque,
  type Piece,
  primitiveOf,
  type Scope,
  UNDEFINED,
  type Value,
  valueOf,
} from "./value.ts";

/** An item that no expression spells out. */
export function madeItem(node: Node, place: Place, value: Value): Item {
  const type = value.kind === "opaque" && value.types[0] || (() => UNRESOLVED);
  return { node, place, type, value: () => value };
}

/** A value as a template or `+` writes it. */
export function piecesOf(
  value: Value,
  place: Place,
  code: Evaluation,
): Piece[] {
  switch (value.kind) {
    case "text":
      return value.pieces;
    case "constant":
      // Nobody means the word "undefined", so some test has ruled this out.
      if (value.value === undefined) throw new Impossible();
      return [{ kind: "text", sql: String(value.value), place }];
    case "list":
      return joined(value, [{ kind: "text", sql: ",", place }], place, code);
    case "object":
      return [{ kind: "unknown", place }];
    case "opaque": {
      const picked = value.is !== "number" && pickLiteral(value, code);
      if (picked) return piecesOf(valueOf(picked.value, place), place, code);
      const isNumber = value.is === "number" ||
        (!code.path.isSkimming &&
          value.types.some((type) => isNumeric(type())));
      return [{ kind: "unknown", place, is: isNumber ? "number" : value.is }];
    }
  }
}

function isNumeric(type: StaticType): boolean {
  const kinds = alternatives(type).map((member) =>
    valueKind(alternatives(elementType(member) ?? member)[0] ?? member)
  ).filter((kind) => kind !== "null");
  return kinds.length > 0 &&
    kinds.every((it) => /^(?:number|bigint)$/.test(it));
}

export function joined(
  { items, openFrom }: List,
  separator: Piece[],
  place: Place,
  code: Evaluation,
): Piece[] {
  if (items.length === 0) code.path.isUnlikely = true;
  const pieces = items.flatMap((item, at) => {
    const value = item.value();
    const isAbsent = value.kind === "constant" &&
      (value.value ?? null) === null;
    const own = isAbsent ? [] : code.pieces(value, item.place);
    return at > 0 ? [...separator, ...own] : own;
  });
  return openFrom === undefined
    ? pieces
    : [{ kind: "text", sql: "", place, repeats: true }, ...pieces];
}

/** `left + right`. */
export function sum(left: Item, right: Item, code: Evaluation): Value {
  const [a, b] = [left.value(), right.value()];
  if (a.kind === "constant" && b.kind === "constant") {
    return { kind: "constant", value: Number(a.value) + Number(b.value) };
  }
  const isNumber = (value: Value): boolean =>
    value.kind === "constant" ||
    (value.kind === "opaque" && value.is === "number");
  const unknown = [a, b].find((it) => it.kind === "opaque");
  const other = unknown === a ? b : a;
  const derived = (is: Opaque["is"]): Opaque => ({
    kind: "opaque",
    key: `(${unknown!.key} + ${right.place.start})`,
    types: [],
    is,
  });
  if (
    unknown && isNumber(other) &&
    (isNumber(unknown) || other.kind === "constant")
  ) {
    const isNumeric = piecesOf(unknown, left.place, code)
      .every((it) =>
        it.kind === "unknown" ? it.is === "number" : /^[-\d.]+$/.test(it.sql)
      );
    return derived(isNumeric ? "number" : unknown.is);
  }
  const pieces = [
    ...code.pieces(a, left.place),
    ...code.pieces(b, right.place),
  ];
  return a.kind === "opaque" && b.kind === "opaque" &&
      pieces.every((it) => it.kind === "unknown" && it.is === "number")
    ? derived("number")
    : { kind: "text", pieces };
}

export function memberOf(
  owner: Value,
  name: string,
  place: Place,
): Value {
  const unknown = (is?: Opaque["is"]): Opaque => ({
    kind: "opaque",
    key: `${place.start}:${place.end}.${name}`,
    types: [],
    is,
  });
  switch (owner.kind) {
    case "object":
      return owner.fields.get(name)?.value() ??
        (owner.isOpen ? unknown() : UNDEFINED);
    case "list": {
      const { items, openFrom = Infinity, sameLengthAs } = owner;
      if (name !== "length") {
        return Number(name) < openFrom
          ? items[Number(name)]?.value() ?? UNDEFINED
          : elementOf(owner, unknown("input"));
      }
      if (openFrom === Infinity) return valueOf(items.length, place);
      const length = unknown("number");
      return sameLengthAs
        ? { ...length, key: `${sameLengthAs}.length` }
        : length;
    }
    case "text": {
      const known = primitiveOf(owner)?.value as string | undefined;
      if (name !== "length") return unknown();
      return known === undefined
        ? unknown("number")
        : valueOf(known.length, place);
    }
    case "constant":
      return UNDEFINED;
    case "opaque":
      return {
        kind: "opaque",
        key: `${owner.key}.${name}`,
        types: owner.types.map((type) => once(() => typeAt(type(), name))),
        is: name === "length" ? "number" : owner.is,
      };
  }
}

function typeAt(owner: StaticType, name: string): StaticType {
  const [only, other] = alternatives(owner);
  const field = only?.kind === "object" && !other && only.fields().get(name);
  return field ? fieldType(field) : UNRESOLVED;
}

/** The one value that stands for the elements of an open list, or else `otherwise`. */
export function elementOf({ items }: List, otherwise: Opaque): Value {
  return items.length === 1 ? items[0].value() : otherwise;
}

/** An item as a list. One that is not known has one element, which stands for all. */
export function asList(item: Item): List {
  const value = item.value();
  if (value.kind === "list") return value;
  const whole: Partial<Opaque> = value.kind === "opaque" ? value : {};
  const inner = (type: LazyType): LazyType =>
    once(() =>
      anyOf(
        alternatives(type()).filter((it) => valueKind(it) !== "null")
          .map((it) => elementType(it) ?? UNRESOLVED),
      )
    );
  const element: Opaque = {
    kind: "opaque",
    key: `${whole.key}[]`,
    types: (whole.types ?? []).map(inner),
    is: whole.is,
  };
  const items = [madeItem(item.node, item.place, element)];
  return { kind: "list", items, openFrom: 0, sameLengthAs: whole.key };
}

/** The elements of an array literal, or the arguments of a call, with spreads opened. */
export function listOf(
  nodes: readonly (Node | null)[],
  scope: Scope,
  code: Evaluation,
): List {
  const list: List = { kind: "list", items: [] };
  for (const node of nodes) {
    if (node?.type !== "SpreadElement") {
      if (node) list.items.push(code.item(node, scope));
      continue;
    }
    const { items, openFrom } = asList(code.item(node.argument, scope));
    if (openFrom !== undefined) list.openFrom ??= list.items.length + openFrom;
    list.items = [...list.items, ...items];
  }
  return list;
}

export function objectOf(
  { properties }: TSESTree.ObjectExpression,
  scope: Scope,
  code: Evaluation,
): Fields {
  const object: Fields = { kind: "object", fields: new Map() };
  for (const property of properties) {
    if (property.type === "SpreadElement") {
      const spread = code.value(property.argument, scope);
      if (spread.kind === "constant") continue;
      // What is not known may replace any field before it.
      if (spread.kind !== "object" || spread.isOpen) {
        object.fields.clear();
        object.isOpen = true;
      }
      for (const [key, item] of spread.kind === "object" ? spread.fields : []) {
        object.fields.set(key, item);
      }
      continue;
    }
    const key = keyName(property.key, property.computed) ??
      primitiveOf(code.value(property.key, scope))?.value;
    if (key === undefined || property.kind !== "init") object.isOpen = true;
    else object.fields.set(String(key), code.item(property.value, scope));
  }
  return object;
}
