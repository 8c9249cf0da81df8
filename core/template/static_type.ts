import { once } from "../text/memoize.ts";
import type { Keyword } from "../types/ts_type.ts";

/**
 * A type in the user's code, whether syntax or the checker found it. Its parts are functions,
 * because users' types may be recursive or huge, and reading one may load the checker.
 */
export type StaticType =
  | ConcreteType
  | { kind: "union"; members: StaticType[] }
  /** A type under the name that the code gives it. */
  | { kind: "alias"; name: string; target: LazyType };

export type ConcreteType =
  | { kind: "keyword"; name: Keyword }
  /** A `fresh` literal widens when it is stored in something mutable. */
  | { kind: "literal"; value: string | number | boolean; fresh?: true }
  /** Some of a primitive's values: a template-literal type, or a brand, whose fields are its `marks`. */
  | {
    kind: "branded";
    base: StaticType;
    marks?: () => Map<string, StaticField>;
  }
  | { kind: "builtin"; name: Builtin }
  | { kind: "array"; element: LazyType }
  | { kind: "tuple"; elements: LazyType[] }
  | { kind: "object"; fields: () => Map<string, StaticField> }
  | { kind: "dictionary"; value: LazyType }
  /** Its declaration cannot be found, so nothing may be held against it. */
  | { kind: "unresolved" };

export type LazyType = () => StaticType;

export interface StaticField {
  /** Without the `undefined` that `optional` adds. */
  type: LazyType;
  optional?: boolean;
  method?: boolean;
}

/** The global classes that drivers know, and the kind of value that each is. */
export const BUILTINS = {
  Date: "date",
  Uint8Array: "bytes",
  Buffer: "bytes",
  ArrayBuffer: "bytes",
  Set: "collection",
  ReadonlySet: "collection",
  Map: "collection",
  ReadonlyMap: "collection",
  Promise: "promise",
  Function: "function",
} as const;

export type Builtin = keyof typeof BUILTINS;

export const UNRESOLVED: ConcreteType = { kind: "unresolved" };

export function isBuiltin(name: string): name is Builtin {
  return Object.hasOwn(BUILTINS, name);
}

export function keyword(name: Keyword): ConcreteType {
  return { kind: "keyword", name };
}

export function anyOf(members: StaticType[]): StaticType {
  return members.length === 1 ? members[0] : { kind: "union", members };
}

/** Aliases that refer to each other never end; real unions stay far below this. */
const MOST_STEPS = 20_000;

/**
 * The members of a type, through unions and aliases, less `never`.
 * An alias that `keep` accepts is left unopened.
 */
export function alternatives(type: StaticType): ConcreteType[];
export function alternatives(
  type: StaticType,
  keep: (name: string) => boolean,
): Exclude<StaticType, { kind: "union" }>[];
export function alternatives(
  type: StaticType,
  keep?: (name: string) => boolean,
): StaticType[] {
  const found: StaticType[] = [];
  const pending = [type];
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps > MOST_STEPS) return [UNRESOLVED];
    const next = pending.pop()!;
    if (next.kind === "union") {
      for (const member of next.members.toReversed()) pending.push(member);
    } else if (next.kind === "alias" && !keep?.(next.name)) {
      pending.push(next.target());
    } else if (!isKeyword(next, "never")) found.push(next);
  }
  return found;
}

export function isKeyword(type: StaticType, ...names: Keyword[]): boolean {
  return type.kind === "keyword" && names.includes(type.name);
}

export function isNullish(type: StaticType): boolean {
  return isKeyword(type, "null", "undefined", "void");
}

/** Whether the type says nothing about its values. */
export function isUntyped(type: StaticType): boolean {
  return type.kind === "unresolved" || isKeyword(type, "any", "unknown");
}

/** The type less some keywords. What is left keeps its names. */
export function without(type: StaticType, ...names: Keyword[]): StaticType {
  const strip = (part: StaticType, depth: number): StaticType => {
    if (depth > 50) return UNRESOLVED;
    if (part.kind === "alias") {
      return { ...part, target: once(() => strip(part.target(), depth + 1)) };
    }
    if (part.kind !== "union") {
      return isKeyword(part, ...names) ? keyword("never") : part;
    }
    return anyOf(part.members.map((member) => strip(member, depth + 1)));
  };
  return strip(type, 0);
}

/** The type of what reading a field gives. */
export function fieldType(field: StaticField): StaticType {
  return field.optional
    ? anyOf([field.type(), keyword("undefined")])
    : field.type();
}

/** The type of any element of an array or tuple. */
export function elementType(type: StaticType): StaticType | undefined {
  if (type.kind === "array") return type.element();
  if (type.kind !== "tuple") return undefined;
  return anyOf(type.elements.map((element) => element()));
}

/** The type as a message shows it: by name where it has one, and never long. */
export function showStaticType(type: StaticType, depth = 0): string {
  if (depth > 3) return "…";
  const show = (inner: StaticType): string => showStaticType(inner, depth + 1);
  const list = (items: string[], separator: string): string =>
    (items.length > 8 ? [...items.slice(0, 8), "…"] : items).join(separator);
  switch (type.kind) {
    case "keyword":
    case "alias":
    case "builtin":
      return type.name;
    case "literal":
      return JSON.stringify(type.value);
    case "branded":
      return show(type.base);
    case "unresolved":
      return "unknown";
    case "union": {
      const members = alternatives(type, () => true);
      const ordered = [
        ...members.filter((member) => !isNullish(member)),
        ...members.filter(isNullish),
      ];
      return list([...new Set(ordered.map(show))], " | ") || "never";
    }
    case "array": {
      const element = show(type.element());
      return element.includes(" | ") ? `(${element})[]` : `${element}[]`;
    }
    case "tuple":
      return `[${list(type.elements.map((item) => show(item())), ", ")}]`;
    case "object":
      return `{ ${list([...type.fields().keys()], ", ")} }`;
    case "dictionary":
      return `Record<string, ${show(type.value())}>`;
  }
}
