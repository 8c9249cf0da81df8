import {
  isKeyword,
  keyword,
  membersOf,
  type TsField,
  type TsType,
} from "./ts_type.ts";
import { unionOf } from "./union_of.ts";

/** `exact`: the same type, in any order. `assignable`: the annotation may be wider. */
export type Strictness = "exact" | "assignable";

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
  const top = claimed.find((type) => isKeyword(type, "any", "unknown"));
  if (top) {
    if (strictness === "assignable") return true;
    // TypeScript reads `any | null` as `any`, so beside one a null says nothing.
    const present = actual.filter((t) => !isKeyword(t, "null", "undefined"));
    return present.length > 0 &&
      present.every((type) =>
        type.opaque || isKeyword(type, "any") || covers(top, type, strictness)
      );
  }
  const isCovered = (type: TsType) =>
    claimed.some((claim) => covers(claim, type, strictness));
  const isNeeded = (claim: TsType) =>
    actual.some((type) => covers(claim, type, strictness));
  return actual.every(isCovered) &&
    (strictness === "assignable" || claimed.every(isNeeded));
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
  const members = membersOf(type).filter((member) =>
    !isKeyword(member, "null", "undefined")
  );
  if (members.length !== 1) return undefined;
  const [row] = members;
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
  const wider = strictness === "assignable";
  const matches = (inferred: TsType, annotated: TsType) =>
    annotationMatches(inferred, annotated, strictness);
  switch (type.kind) {
    case "keyword":
      return isKeyword(claim, type.name) ||
        wider && type.name === "any" && !isKeyword(claim, "null", "undefined");
    case "literal":
      if (claim.kind === "literal") return claim.value === type.value;
      return (wider || type.checked === true) && claim.kind === "keyword" &&
        claim.name === typeof type.value;
    case "named": {
      if (claim.kind !== "named") return false;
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
  const wider = strictness === "assignable";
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
