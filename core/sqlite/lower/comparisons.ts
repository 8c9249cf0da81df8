import { widenShape } from "../../infer/mod.ts";
import type { Comparison, Expression } from "../../relational/mod.ts";
import {
  holdsOnly,
  INTEGER,
  isNumeric,
  TEXT,
} from "../values/storage_classes.ts";
import { passThrough } from "./lower_expression.ts";
import type { Scope } from "./scope.ts";
import { roughType, type Traits, traitsOf, withTraits } from "./traits.ts";

export function connect(kind: "and" | "or", args: Expression[]): Expression {
  if (args.length === 1) return args[0];
  return spreadCollation({ kind, args, shape: INTEGER }, args);
}

export function negate(operand: Expression): Expression {
  return { kind: "not", operand, shape: INTEGER };
}

/** A COLLATE anywhere inside an expression is the collation of all of it. */
export function spreadCollation(
  value: Expression,
  parts: Expression[],
): Expression {
  return parts.some((part) => traitsOf(part).collated === "explicit")
    ? withTraits(value, { collated: "explicit" })
    : value;
}

/** Compares two values, or two rows of them. */
export function compareRows(
  comparison: Comparison,
  left: Expression[],
  right: Expression[],
  scope: Scope,
): Expression {
  const pairs = left.map((one, n) => compare(comparison, one, right[n], scope));
  if (comparison === "=") return connect("and", pairs);
  if (comparison === "<>" || pairs.length === 1) return connect("or", pairs);
  // The first pair that differs decides, so a later null may not matter.
  return {
    kind: "call",
    name: `row ${comparison}`,
    args: pairs,
    shape: INTEGER,
    nulls: "argument",
    strict: [0],
  };
}

export function compare(
  comparison: Comparison,
  left: Expression,
  right: Expression,
  { parameters }: Scope,
): Expression {
  parameters.expectAlike([left, right], "required");
  // `table = 'query'` is FTS5's other spelling of MATCH.
  if (traitsOf(left).searches) parameters.expectShape(right, TEXT, "required");
  const collated = comparison === "="
    ? underOneCollation(left, right)
    : undefined;
  return {
    kind: "call",
    name: comparison,
    comparison,
    args: collated ?? [comparedForm(left, right), comparedForm(right, left)],
    shape: INTEGER,
    nulls: "argument",
    strict: true,
    loose: !collated && (isLoose(left, right) || isLoose(right, left)),
  };
}

/** The value as a collation sees it. */
export function collate(name: string, value: Expression): Expression {
  return withTraits(passThrough(`collate ${name}`, value), {
    affinity: traitsOf(value).affinity,
    collated: "explicit",
    collation: name,
    values: [value],
  });
}

/** `a = b COLLATE nocase` is an exact equality of both sides as NOCASE sees them, which an index may be on. */
function underOneCollation(
  left: Expression,
  right: Expression,
): Expression[] | undefined {
  const sides = [left, right];
  const { collation } =
    sides.map(traitsOf).find(({ collated }) => collated === "explicit") ?? {};
  if (!collation || isConverted(left, right) || isConverted(right, left)) {
    return undefined;
  }
  return sides.map((side) =>
    traitsOf(side).collation === collation ? side : collate(collation, side)
  );
}

/**
 * A constant that is converted or collated before it is compared still picks one row by a unique
 * key. But it need not be the value that the row holds, so its own is withheld. A call
 * that is converted is no longer the one that an index may be on.
 */
export function comparedForm(value: Expression, other: Expression): Expression {
  if (value.kind === "call" && isConverted(value, other)) {
    return passThrough("converted", value);
  }
  if (value.kind !== "constant" || value.value === null) return value;
  const { affinity, collated } = traitsOf(other);
  const changed = typeof value.value === "string"
    ? collated || (convertsText(affinity) && !isNaN(Number(value.value)))
    : affinity === "text" || affinity === "mixed";
  return changed ? { kind: "constant", shape: widenShape(value.shape) } : value;
}

/** Whether two distinct values of `value` may both equal `other`. */
export function isLoose(value: Expression, other: Expression): boolean {
  if (value.kind === "constant" || value.kind === "parameter") return false;
  const [own, theirs] = [traitsOf(value), traitsOf(other)];
  if (theirs.collated || own.collated === "explicit") {
    if (!isNumeric(roughType(value).shape)) return true;
  }
  // A call has no known values to narrow, and `comparedForm` keeps it from being a key.
  if (value.kind === "call" && !own.values) return false;
  return isConverted(value, other);
}

/** Whether the affinity of `other` may turn two values of `value` into one. */
function isConverted(value: Expression, other: Expression): boolean {
  if (value.kind === "constant" || value.kind === "parameter") return false;
  const [own, theirs] = [traitsOf(value), traitsOf(other)];
  const { shape } = roughType(value);
  if (convertsText(theirs.affinity) && !isNumeric(shape)) {
    if (!convertsText(own.affinity) || own.affinity === "mixed") return true;
  }
  const toText = theirs.affinity === "text" || theirs.affinity === "mixed";
  return toText && (!own.affinity || own.affinity === "mixed") &&
    !holdsOnly(shape, "text", "blob");
}

function convertsText(affinity: Traits["affinity"]): boolean {
  return affinity !== undefined && affinity !== "text" && affinity !== "blob";
}
