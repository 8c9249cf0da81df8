import { mergeRows } from "./merge_rows.ts";
import {
  isAbsent,
  isKeyword,
  keyword,
  membersOf,
  presentMembers,
  type TsField,
  type TsType,
} from "./ts_type.ts";
import { unionOf } from "./union_of.ts";

/**
 * `exact`: the same type, in any order. `assignable`: the annotation may be wider. `compatible`: it may
 * be narrower too, but for a null.
 */
export type Strictness = "exact" | "assignable" | "compatible";

/** A column that an annotation gets wrong. One side is absent where only the other has the column. */
export interface ColumnDifference {
  name: string;
  inferred?: TsField;
  annotated?: TsField;
}

/** Whether an annotation is right for the inferred type, compared by structure. */
export function annotationMatches(
  inferred: TsType,
  annotated: TsType,
  strictness: Strictness,
): boolean {
  const actual = alternatives(inferred);
  const claimed = alternatives(annotated);
  const present = actual.filter((type) => !isAbsent(type));
  const top = claimed.find((type) => isKeyword(type, "any", "unknown"));
  if (top) {
    // TypeScript reads `any | null` as `any`, so beside one a null says nothing.
    return strictness !== "exact" || present.length > 0 &&
        present.every((type) => type.opaque || covers(top, type, strictness));
  }
  const isCovered = (type: TsType) =>
    claimed.some((claim) => covers(claim, type, strictness));
  const isNeeded = (claim: TsType) =>
    actual.some((type) => covers(claim, type, strictness));
  if (!actual.filter(isAbsent).every(isCovered)) return false;
  const values = claimed.filter((claim) => !isAbsent(claim));
  const isSplit = strictness === "compatible" && values.length > 1 &&
    values.every(({ kind }) => kind === "object");
  if (isSplit) {
    return annotationMatches(inferred, annotated, "assignable") ||
      present.some((type) => splits(values, type));
  }
  if (present.every(isCovered)) {
    return strictness !== "exact" || present.some(isUnknownJson) ||
      claimed.every(isNeeded);
  }
  return strictness === "compatible" && values.length > 0 &&
    values.every((claim) =>
      present.some((type) =>
        covers(claim, type, strictness) || narrows(claim, type)
      )
    );
}

/** Nothing is known of its shape, so the user's word stands. */
export function isUnknownJson(type: TsType): boolean {
  return isKeyword(type, "any") ||
    (type.opaque === true && isKeyword(type, "unknown"));
}

/** Whether a discriminated union describes an object. Each member tells part of what a column holds, and one its null. */
function splits(members: TsType[], type: TsType): boolean {
  if (type.kind !== "object") return false;
  const fits = ({ name, type: claim, optional }: TsField): boolean => {
    const column = type.fields.find((it) => it.name === name);
    return !column ? optional === true : presentMembers(claim).length === 0 ||
      annotationMatches(
        unionOf(presentMembers(column.type)),
        claim,
        "compatible",
      );
  };
  return members.every((it) => it.kind === "object" && it.fields.every(fits)) &&
    covers(mergeRows(members), type, "compatible");
}

function narrows(claim: TsType, type: TsType): boolean {
  switch (type.kind) {
    case "keyword":
      return type.name === "unknown" ||
        (claim.kind === "literal" && type.name === `${typeof claim.value}`) ||
        (claim.kind === "named" && type.name === claim.narrows);
    case "array":
      return claim.kind === "tuple" &&
        claim.elements.every((it) =>
          annotationMatches(type.element, it, "compatible")
        );
    case "dictionary":
      return claim.kind === "object" &&
        claim.fields.every((it) =>
          annotationMatches(type.value, it.type, "compatible")
        );
    default:
      return false;
  }
}

/**
 * The columns that make an annotation wrong, looking through arrays and `| null` around the row.
 * It is empty when the two differ only in what surrounds the row.
 */
export function differingColumns(
  inferred: TsType,
  annotated: TsType,
  strictness: Strictness,
): ColumnDifference[] {
  const actual = rowFields(inferred);
  const claimed = rowFields(annotated);
  return actual && claimed ? differingFields(actual, claimed, strictness) : [];
}

function rowFields(type: TsType): TsField[] | undefined {
  const members = presentMembers(type);
  if (members.length === 0) return undefined;
  const row = mergeRows(members);
  if (row.kind === "array") return rowFields(row.element);
  return row.kind === "object" ? row.fields : undefined;
}

/** A union's members, with an empty object in the form in which it is printed. */
function alternatives(type: TsType): TsType[] {
  return membersOf(unionOf([type])).map((member) =>
    member.kind === "object" && member.fields.length === 0
      ? { ...member, kind: "dictionary", value: keyword("never") }
      : member
  );
}

/** Whether one alternative of an annotation stands for one inferred alternative. */
function covers(claim: TsType, type: TsType, strictness: Strictness): boolean {
  const wider = strictness !== "exact";
  const matches = (inferred: TsType, annotated: TsType) =>
    annotationMatches(inferred, annotated, strictness);
  switch (type.kind) {
    case "keyword":
      return isKeyword(claim, type.name) ||
        isUnknownJson(type) && !isAbsent(claim);
    case "literal":
      if (claim.kind === "literal") return claim.value === type.value;
      return (wider || type.checked === true) && claim.kind === "keyword" &&
        claim.name === typeof type.value;
    case "named": {
      if (claim.kind !== "named") {
        return wider && !!type.narrows && isKeyword(claim, type.narrows);
      }
      const [name, claimedName] = [type.text, claim.text].map(plainName);
      return name === claimedName ||
        wider && name === "Buffer" && claimedName === "Uint8Array";
    }
    case "array":
      return claim.kind === "array" && matches(type.element, claim.element);
    case "tuple":
      if (claim.kind === "array") {
        return wider && type.elements.every((t) => matches(t, claim.element));
      }
      return claim.kind === "tuple" &&
        claim.elements.length === type.elements.length &&
        type.elements.every((t, i) => matches(t, claim.elements[i]));
    case "object":
      if (claim.kind === "dictionary") {
        return wider && type.fields.every((f) => matches(f.type, claim.value));
      }
      return claim.kind === "object" &&
        differingFields(type.fields, claim.fields, strictness).length === 0;
    case "dictionary":
      if (claim.kind === "object") {
        return wider && isKeyword(type.value, "never") &&
          claim.fields.every((field) => field.optional);
      }
      return claim.kind === "dictionary" && matches(type.value, claim.value);
    case "union":
      return matches(type, claim);
  }
}

/** Without spaces, the choice of quotes, or what the checker adds to bytes and drops from Prisma's decimal. */
function plainName(text: string): string {
  return text
    .replace(
      /"([^"]*)"|'([^']*)'|\s+/g,
      (_, double, single) =>
        (double ?? single) === undefined ? "" : `'${double ?? single}'`,
    )
    .replace(/\b(Uint8Array|Buffer)<ArrayBuffer(Like)?>/g, "$1")
    .replace(/\bPrisma\.Decimal\b/g, "Decimal");
}

function differingFields(
  actual: TsField[],
  claimed: TsField[],
  strictness: Strictness,
): ColumnDifference[] {
  const wider = strictness !== "exact";
  const unmatched = new Map(claimed.map((field) => [field.name, field]));
  const differences: ColumnDifference[] = [];
  for (const inferred of actual) {
    const { name } = inferred;
    const annotated = unmatched.get(name);
    unmatched.delete(name);
    if (!annotated) {
      if (!wider) differences.push({ name, inferred });
    } else if (
      !annotationMatches(readType(inferred), readType(annotated), strictness)
    ) {
      differences.push({ name, inferred, annotated });
    }
  }
  // As in TypeScript, optional fields cannot be all that an annotation has to say about a row.
  const mayAdd = wider && unmatched.size < claimed.length;
  for (const [name, annotated] of unmatched) {
    if (!mayAdd || !annotated.optional) differences.push({ name, annotated });
  }
  return differences;
}

/** What reading the field gives: `a?: T` and `a?: T | undefined` are one type. */
function readType({ type, optional }: TsField): TsType {
  return optional ? unionOf([type, keyword("undefined")]) : type;
}
