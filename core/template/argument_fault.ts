import type { TypeOptions } from "../config/connection.ts";
import type { ParameterDescription } from "../describe/description.ts";
import type { Shape, ValueType } from "../describe/value_type.ts";
import { DIALECTS } from "../sql/dialect.ts";
import { nearestName } from "../text/nearest_name.ts";
import { findTypeOverride } from "../types/overrides.ts";
import { printType } from "../types/print_type.ts";
import { toTsType } from "../types/to_ts_type.ts";
import { membersOf } from "../types/ts_type.ts";
import {
  ACCEPTED_VALUES,
  COERCED_TEXTS,
  COERCED_VALUES,
  INTEGER_BITS,
  SQL_SPELLINGS,
} from "./accepted_values.ts";
import { overriddenSqlType, overrideNames } from "./overridden_argument.ts";
import {
  alternatives,
  type ConcreteType,
  elementType,
  isKeyword,
  isNullish,
  showStaticType,
  type StaticType,
} from "./static_type.ts";
import { holdsElement, type ValueKind, valueKind } from "./value_kind.ts";

/** The value does not fit. `advice` is a sentence, or empty. */
interface Mismatch {
  advice: string;
}

/** How a value is passed. */
export interface Passing {
  options: TypeOptions;
  /** The query casts the value, or joins it to text. */
  converted: boolean;
  /** The database may convert it, as it does a string for an integer. */
  isCoercible?: boolean;
  /** Which members of its type the parameter was described for, where a driver declares them differently. */
  isSent?(member: ConcreteType): boolean;
}

interface Context extends Passing {
  depth: number;
}

const PRIMITIVES: ValueKind[] = ["string", "number", "bigint", "boolean"];

/** Why a value of this type cannot be passed for the parameter, if that is certain. */
export function argumentFault(
  type: StaticType,
  parameter: ParameterDescription,
  passing: Passing,
): string | undefined {
  const start = (): string => `This value is ${showStaticType(type)}, but`;
  const mismatch = findMismatch(type, parameter.type, { ...passing, depth: 0 });
  if (mismatch) {
    const expected = showShape(parameter.type.shape);
    return `${start()} the query expects ${expected}. ${mismatch.advice}`
      .trim();
  }
  const { notNullColumn, notNullElementsColumn } = parameter;
  const members = alternatives(type);
  if (members.some((member) => isKeyword(member, "any", "unknown"))) {
    return undefined;
  }
  if (notNullColumn !== undefined && members.some(isNullish)) {
    return `${start()} column "${notNullColumn}" is NOT NULL. Handle the missing value first.`;
  }
  if (notNullElementsColumn !== undefined && holdsElement(type, isNullish)) {
    return `${start()} column "${notNullElementsColumn}" is NOT NULL. Leave out the missing elements first.`;
  }
  return undefined;
}

/** A union of every primitive is a library's way to write `unknown`, as for a column of a row that has no type. */
export function isAnyValue(type: StaticType): boolean {
  const members = alternatives(type);
  return members.some((it) => isKeyword(it, "string")) &&
    members.some((it) => isKeyword(it, "number")) &&
    members.some((it) => valueKind(it) === "boolean") &&
    members.some(isNullish);
}

function findMismatch(
  type: StaticType,
  expected: ValueType,
  context: Context,
): Mismatch | undefined {
  const { options } = context;
  if (context.depth > 6 || isAnyValue(type)) return undefined;
  const { types, columns } = options.overrides;
  const overridden = Object.keys({ ...types, ...columns }).length > 0;
  const override = findTypeOverride(expected.shape, options);
  // What reading the column gives can be written back.
  const read = () => membersOf(toTsType(expected, options));
  const isOwnName = (name: string): boolean =>
    (override !== undefined && overrideNames(override, name)) ||
    read().some((own) => own.kind === "named" && own.text === name);
  const isKnownName = (name: string): boolean =>
    overridden &&
    (isOwnName(name) || overriddenSqlType(name, options) !== undefined);

  for (const member of alternatives(type, isKnownName)) {
    if (member.kind === "alias" && isOwnName(member.name)) continue;
    for (const value of alternatives(member)) {
      const kind = valueKind(value);
      if (member.kind === "alias" && !PRIMITIVES.includes(kind)) {
        const sqlType = overriddenSqlType(member.name, options)!;
        if (areAlike(sqlType, expected.shape, options)) continue;
        return { advice: `overrides.types makes it ${sqlType}.` };
      }
      if (kind === "unknown" || kind === "null") continue;
      if (context.depth === 0 && context.isSent?.(value) === false) continue;
      const mismatch = mismatchOf(value, kind, expected.shape, context);
      const isReadBack = () =>
        read().some((own) =>
          own.kind === "keyword"
            ? own.name === kind && !own.opaque
            : value.kind === "builtin" && printType(own) === value.name
        );
      if (mismatch && (mismatch.advice !== "" || !isReadBack())) {
        return mismatch;
      }
    }
  }
  return undefined;
}

function areAlike(name: string, shape: Shape, options: TypeOptions): boolean {
  const table = ACCEPTED_VALUES[options.dialect];
  const [given, wanted] = [name, shape.kind === "scalar" ? shape.name : ""]
    .map((sqlType) => table.get(sqlType));
  return !given || !wanted || given === wanted;
}

function mismatchOf(
  value: ConcreteType,
  kind: ValueKind,
  shape: Shape,
  context: Context,
): Mismatch | undefined {
  if (kind === "promise") return { advice: "Await it first." };
  if (kind === "function") return { advice: "Call it first." };
  if (kind === "collection") {
    return {
      advice: "No driver sends its members. Make an array or an object of it.",
    };
  }
  const { dialect } = context.options;
  const plain = { advice: "" };
  const literal = value.kind === "literal" ? value.value : undefined;
  switch (shape.kind) {
    case "scalar": {
      const accepted = ACCEPTED_VALUES[dialect].get(shape.name);
      if (!accepted || shape.aliases?.some((name) => /^jsonb?$/.test(name))) {
        return undefined;
      }
      if (accepted.includes(kind)) return rangeMismatch(literal, shape.name);
      if (
        context.isCoercible &&
        COERCED_VALUES[dialect].get(shape.name)?.includes(kind)
      ) {
        const isRead = typeof literal !== "string" ||
          COERCED_TEXTS.get(shape.name)!.test(literal);
        return isRead ? undefined : plain;
      }
      if (kind === "array") {
        return DIALECTS[dialect].hasArrays
          ? { advice: "To test against a list, write = any(…)." }
          : plain;
      }
      const converts = PRIMITIVES.includes(kind) || accepted[0] === "string";
      return context.converted && converts ? undefined : plain;
    }
    case "enum":
      if (kind === "instance") return undefined;
      return kind === "string" ? listMismatch(literal, shape.labels) : plain;
    case "literal":
    case "union": {
      const members = shape.kind === "union" ? shape.members : [shape];
      const literals = members.filter((member) => member.kind === "literal");
      if (literals.length === 0 || literals.length < members.length) {
        return undefined;
      }
      return mismatchOf(value, kind, literals[0].base, context) ??
        listMismatch(literal, literals.map((member) => member.value));
    }
    case "array": {
      if (kind === "instance") return undefined;
      if (kind === "string") {
        // Postgres also reads an array from text, as in '{a,b}'.
        const isText = context.converted ||
          (literal === undefined
            ? context.isCoercible
            : String(literal).startsWith("{"));
        return isText ? undefined : { advice: "Pass an array." };
      }
      if (kind !== "array") return plain;
      return elementsMismatch(value, shape.element, context);
    }
    default:
      return undefined;
  }
}

/** Postgres has one type for arrays of any number of dimensions. */
function elementsMismatch(
  array: ConcreteType,
  expected: ValueType,
  context: Context,
): Mismatch | undefined {
  const element = elementType(array);
  if (!element) return undefined;
  const inner = { ...context, depth: context.depth + 1 };
  const nested = alternatives(element).some((member) => elementType(member));
  const shape: Shape = { kind: "array", element: expected };
  return findMismatch(
    element,
    nested ? { shape, nullable: true } : expected,
    inner,
  );
}

function rangeMismatch(
  literal: unknown,
  sqlType: string,
): Mismatch | undefined {
  const bits = INTEGER_BITS.get(sqlType);
  if (bits === undefined || typeof literal !== "number") return undefined;
  if (!Number.isInteger(literal)) {
    return {
      advice: "It has a fraction: round it, or cast it with ::numeric.",
    };
  }
  const fits = literal >= -(2 ** bits) && literal < 2 ** bits;
  return fits ? undefined : { advice: "It is out of range." };
}

function listMismatch(
  literal: string | number | boolean | undefined,
  allowed: (string | number | boolean)[],
): Mismatch | undefined {
  if (literal === undefined || typeof literal === "boolean") return undefined;
  const texts = allowed.map(String);
  if (texts.includes(String(literal))) return undefined;
  const nearest = nearestName(String(literal), texts);
  return {
    advice: `${JSON.stringify(literal)} is not one of its values.` +
      (nearest === undefined ? "" : ` Did you mean "${nearest}"?`),
  };
}

/** A parameter's type, as a message names it. */
export function showShape(shape: Shape): string {
  const list = (values: (string | number | boolean)[]): string =>
    values.slice(0, 12).map((value) => printType({ kind: "literal", value }))
      .join(" | ") + (values.length > 12 ? " | …" : "");
  switch (shape.kind) {
    case "scalar":
      return SQL_SPELLINGS.get(shape.name) ?? shape.name;
    case "enum":
      return `enum ${shape.name} (${list(shape.labels)})`;
    case "literal":
      return list([shape.value]);
    case "union":
      return shape.members.map(showShape).join(" | ");
    case "array":
      return `${showShape(shape.element.shape)}[]`;
    case "json":
    case "record":
      return shape.name;
    default:
      return "a value";
  }
}
