import type { CallNulls, Expression } from "../../relational/mod.ts";
import { constantValue } from "../values/constants.ts";

const TIME =
  /^(now|[2-7]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([ T]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?Z?)?)$|^19\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;
/** Small enough that a few of them cannot leave the years 0 to 9999. */
const MODIFIER =
  /^([-+]?(\d{1,2} year|\d{1,3} month|\d{1,4}(\.\d+)? day|\d{1,6}(\.\d+)? (hour|minute|second))s?|start of (day|month|year)|weekday [0-6]|localtime|utc|subsec(ond)?)$/i;
const MOST_MODIFIERS = 5;
const FORMAT = /^([^%]|%[dfHjJmMsSwWY%])+$/;

/** A date function gives null for whatever it cannot read, so only constants prove anything. */
export function dateNulls({ args }: { args: Expression[] }): CallNulls {
  const [time, ...modifiers] = args;
  const valid = (!time || isClock(time) || fits(time, TIME)) &&
    modifiers.length <= MOST_MODIFIERS &&
    modifiers.every((modifier) => fits(modifier, MODIFIER));
  return valid ? "never" : "maybe";
}

/** As `dateNulls`, for `strftime`, whose format comes first. */
export function formattedDateNulls(
  { args: [format, ...args] }: { args: Expression[] },
): CallNulls {
  return fits(format, FORMAT) ? dateNulls({ args }) : "maybe";
}

/** CURRENT_TIMESTAMP and its like, or the date of a valid constant. */
function isClock(value: Expression): boolean {
  if (value.kind !== "call") return false;
  return /^Current/.test(value.name) ||
    (/^date(time)?$/.test(value.name) && !value.args.some(isClock) &&
      dateNulls(value) === "never");
}

function fits(value: Expression | undefined, pattern: RegExp): boolean {
  const text = constantValue(value);
  return typeof text === "string" && pattern.test(text);
}
