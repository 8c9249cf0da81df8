// Whether a value can be of the type that `overrides` gives its column. Only a certain conflict is reported, so a
// plain `number` passes for a branded one.
import type { TypeOptions } from "../config/connection.ts";
import type { ValueType } from "../describe/value_type.ts";
import { once } from "../text/memoize.ts";
import { overriddenType } from "../types/overrides.ts";
import { printType } from "../types/print_type.ts";
import type { TsType } from "../types/ts_type.ts";
import type { NamedType } from "./opened_type.ts";
import {
  alternatives,
  anyOf,
  type ConcreteType,
  elementType,
  isKeyword,
  isUntyped,
  showStaticType,
  type StaticField,
  type StaticType,
} from "./static_type.ts";
import { valueKind } from "./value_kind.ts";

/** A sentence, or empty. */
type Conflict = string;

const MOST_DEPTH = 5;
/** The kinds that JSON keeps as they are. */
const DATA = /^(?:string|number|boolean|null|array|object)$/;

/** Why a value cannot be of its parameter's overridden type, if that is certain. */
export function overrideFault(
  type: StaticType,
  expected: ValueType,
  options: TypeOptions,
  named: NamedType,
): string | undefined {
  const override = overrideOf(expected, options);
  if (!override) return undefined;
  const conflict = conflictOf(type, staticType(override, named), 0, options);
  if (conflict === undefined) return undefined;
  return `This value is ${showStaticType(type)}, but the query expects ${
    printType(override)
  }, by the config's overrides. ${conflict}`.trim();
}

function overrideOf(
  value: ValueType,
  options: TypeOptions,
): TsType | undefined {
  const own = overriddenType(value, options);
  if (own || value.shape.kind !== "array") return own;
  const element = overrideOf(value.shape.element, options);
  return element && { kind: "array", element };
}

function staticType(type: TsType, named: NamedType): StaticType {
  const lazy = (inner: TsType) => once(() => staticType(inner, named));
  switch (type.kind) {
    case "keyword":
    case "literal":
      return type;
    case "named": {
      const target = once(() => named(type.text, type.from));
      return { kind: "alias", name: type.text, target };
    }
    case "array":
      return { kind: "array", element: lazy(type.element) };
    case "tuple":
      return { kind: "tuple", elements: type.elements.map(lazy) };
    case "dictionary":
      return { kind: "dictionary", value: lazy(type.value) };
    case "union":
      return anyOf(type.members.map((it) => staticType(it, named)));
    case "object": {
      const fields = new Map(
        type.fields.map((
          { name, type, optional },
        ) => [name, { type: lazy(type), optional }]),
      );
      return { kind: "object", fields: () => fields };
    }
  }
}

/** `depth` counts the objects around the value, inside which the driver converts nothing. */
function conflictOf(
  type: StaticType,
  wanted: StaticType,
  depth: number,
  options: TypeOptions,
): Conflict | undefined {
  const name = wanted.kind === "alias" ? wanted.name : undefined;
  const values = alternatives(type, (it) => it === name)
    .filter((it): it is ConcreteType => it.kind !== "alias")
    .filter((it) =>
      DATA.test(valueKind(it)) && !isKeyword(it, "undefined", "void") &&
      (depth > 0 || it.kind !== "keyword")
    );
  if (depth > MOST_DEPTH || values.length === 0) return undefined;
  const targets = alternatives(wanted);
  if (targets.some((it) => valueKind(it) === "unknown")) {
    return targets.every(isUntyped) && name && isOtherBrand(type, options)
      ? ""
      : undefined;
  }
  for (const value of values) {
    const alike = targets.filter((it) => valueKind(it) === valueKind(value));
    // The value may be what the driver takes for the type, such as its text.
    const mayStandFor = depth === 0 &&
      (!isCompound(value) ||
        !targets.every((it) => isCompound(it) || valueKind(it) === "null"));
    if (alike.length === 0 && mayStandFor) continue;
    const conflicts = alike.map((it) =>
      memberConflict(value, it, depth, options)
    );
    if (!conflicts.includes(undefined)) return conflicts[0] ?? "";
  }
  return undefined;
}

function isCompound(type: ConcreteType): boolean {
  return /^(?:array|object)$/.test(valueKind(type));
}

/** Where the override's own type cannot be read, its name still tells it from another column's brand. */
function isOtherBrand(type: StaticType, { overrides }: TypeOptions): boolean {
  const names = Object.values(overrides.columns)
    .map((it) => typeof it === "string" ? it : it.type);
  return alternatives(type, (name) => names.includes(name)).some((it) =>
    it.kind === "alias" &&
    alternatives(it).every(({ kind }) => kind === "branded")
  );
}

/** The two are of one kind. */
function memberConflict(
  value: ConcreteType,
  target: ConcreteType,
  depth: number,
  options: TypeOptions,
): Conflict | undefined {
  if (value.kind === "literal" && target.kind === "literal") {
    return value.value === target.value ? undefined : "";
  }
  if (value.kind === "branded" && target.kind === "branded") {
    return value.marks && target.marks &&
        fieldConflict(value.marks(), target.marks(), depth, options) !==
          undefined
      ? ""
      : undefined;
  }
  if (value.kind === "object" && target.kind === "object") {
    return fieldConflict(value.fields(), target.fields(), depth, options);
  }
  const [element, wanted] = [value, target].map(elementType);
  // An array of arrays may be recursive.
  return element && wanted &&
    conflictOf(
      element,
      wanted,
      depth || alternatives(element).some(elementType) ? depth + 1 : 0,
      options,
    );
}

function fieldConflict(
  given: Map<string, StaticField>,
  wanted: Map<string, StaticField>,
  depth: number,
  options: TypeOptions,
): Conflict | undefined {
  for (const [name, { type, optional }] of wanted) {
    const field = given.get(name);
    if (!field) {
      if (optional) continue;
      return `It has no field "${name}".`;
    }
    const conflict = conflictOf(field.type(), type(), depth + 1, options);
    if (conflict === undefined) continue;
    return conflict ||
      `Its field "${name}" is ${showStaticType(field.type())}, not ${
        showStaticType(type())
      }.`;
  }
  return undefined;
}
