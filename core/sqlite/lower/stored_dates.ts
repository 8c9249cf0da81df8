import type { Shape } from "../../describe/mod.ts";
import type { Expression } from "../../relational/mod.ts";
import { constantValue } from "../values/constants.ts";
import { isDateText, samplesOf, writesDates } from "../values/dates.ts";

/** The format in which each function writes, as `strftime` would be told it. */
const FORMATS = new Map([
  ["CurrentTimestampLiteral", "%F %T"],
  ["CurrentDateLiteral", "%F"],
  ["CurrentTimeLiteral", "%T"],
  ["datetime", "%F %T"],
  ["date", "%F"],
  ["time", "%T"],
]);

/** The forms that are ISO 8601 cut short, with a space for its T or not. */
const CUT_FROM_ISO = /^\d{4}-12-31([ T]23:59(:59(\.999)?)?Z?)?$/;

/**
 * A date column's shape, given the values that its default or formula stores. They show how it
 * writes its dates or, as `''` and `unixepoch()` do, that it holds something else.
 */
export function withStoredDates(shape: Shape, values: Expression[]): Shape {
  const stored = values.filter((value) => constantValue(value) !== null);
  if (shape.kind !== "scalar" || !shape.validDate || stored.length === 0) {
    return shape;
  }
  const { validDate, dateForm: _, ...text } = shape;
  const formats = stored.map(formatOf);
  if (!formats.every(writesDates)) return text;

  const [dateForm, other] = new Set(formats.map((it) => samplesOf(it)[1]));
  // A Date would be written in UTC.
  const isKnown = !other && CUT_FROM_ISO.test(dateForm) &&
    !stored.some((value) => hasModifier(value, /^localtime$/i));
  return { ...text, validDate, ...isKnown && { dateForm } };
}

/** Empty if it is not known. */
function formatOf(value: Expression): string {
  const isFormatted = value.kind === "call" && value.name === "strftime";
  const text = constantValue(isFormatted ? value.args[0] : value);
  if (typeof text === "string") return isFormatted ? text : formatOfDate(text);
  const format = value.kind === "call" && FORMATS.get(value.name) || "";
  return hasModifier(value, /^subsec/i)
    ? format.replace("%T", "%R:%f")
    : format;
}

function formatOfDate(text: string): string {
  return !isDateText(text) ? "" : text.replace(/^\d{4}-\d\d-\d\d/, "%F")
    .replace(/\d\d:\d\d/, "%R").replace(/:\d\d\.\d{3}/, ":%f")
    .replace(/(?<=%R):\d\d/, ":%S");
}

function hasModifier(value: Expression, modifier: RegExp): boolean {
  return value.kind === "call" &&
    value.args.some((arg) => modifier.test(String(constantValue(arg))));
}
