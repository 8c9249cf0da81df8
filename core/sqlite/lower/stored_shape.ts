import type { Shape } from "../../describe/mod.ts";
import { unionOfShapes } from "../../infer/mod.ts";
import type { Expression } from "../../relational/mod.ts";
import type { RelationColumn } from "../schema/relation.ts";
import {
  BLOB,
  covers,
  holdsOnly,
  isNumeric,
  NUMERIC,
  TEXT,
} from "../values/storage_classes.ts";
import { constantValue } from "../values/constants.ts";
import { withStoredDates } from "./stored_dates.ts";
import { passedOn, roughType } from "./traits.ts";

/** Text that a numeric affinity turns into a number. */
const NUMERAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

/**
 * A column's declared shape, with whatever else its default or formula stores in it: a `datetime`
 * that defaults to `unixepoch()` holds numbers too, and an `integer` that defaults to `date()` text.
 */
export function withStoredValue(
  { shape: declared, affinity }: RelationColumn,
  value: Expression,
): Shape {
  const shape = withStoredDates(declared, resultsOf(value));
  const stored = resultsOf(value).flatMap((result): Shape[] => {
    const own = roughType(result).shape;
    if (constantValue(result) === null) return [];
    if (holdsOnly(own, "blob")) return [BLOB];
    if (affinity === "text") return [];
    if (isNumeric(own)) return [NUMERIC];
    // Of any other value, the declared type is the best that is known.
    if (affinity === "blob") return holdsOnly(own, "text") ? [TEXT] : [];
    const sample = sampleOf(result);
    return sample === undefined ? [] : [NUMERAL.test(sample) ? NUMERIC : TEXT];
  }).filter((one) => !covers(shape, one));
  if (stored.length === 0) return shape;
  // An override of the declared type still stands for the whole column.
  const aliases = (shape.kind === "union" ? shape.members : [shape])
    .find((member) => member.kind === "scalar")?.aliases;
  const members = [shape, ...stored.map((one) => ({ ...one, aliases }))];
  return unionOfShapes(
    members.sort((a, b) => Number(isNumeric(b)) - Number(isNumeric(a))),
  );
}

function resultsOf(value: Expression): Expression[] {
  return passedOn(value)?.flatMap(resultsOf) ?? [value];
}

/** Text of the same form as the value's, if that is known: enough to tell whether it reads as a number. */
function sampleOf(value: Expression): string | undefined {
  const constant = constantValue(value);
  if (typeof constant === "string") return constant;
  if (isNumeric(roughType(value).shape)) return "1";
  if (value.kind !== "call") return undefined;
  const { name, args } = value;
  if (/^(Current|date$|time$|datetime$)/.test(name)) return "00:00";
  if (/^(cast text|substr|substring|trim)$/.test(name)) {
    const whole = sampleOf(args[0]);
    return NUMERAL.test(whole ?? "") || name === "cast text"
      ? whole
      : undefined;
  }
  if (/^concat$/i.test(name)) {
    const parts = args.map(sampleOf);
    return parts.includes(undefined) ? undefined : parts.join("");
  }
  const format = constantValue(args[0]);
  if (typeof format !== "string") return undefined;
  if (name === "strftime") {
    return format.replace(/%[defGgHIjJklmMsSuUVwWY]/g, "1");
  }
  return /^(printf|format)$/.test(name) && !/%[-\d.]*[sqzQw]/.test(format)
    ? format.replace(/%[-\d.l]*[dfiu]/g, "1")
    : undefined;
}
