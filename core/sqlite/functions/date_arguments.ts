import type { Shape, ValueType } from "../../describe/mod.ts";
import { hasValidDate } from "../../describe/valid_date.ts";
import type { CallNulls } from "../../relational/mod.ts";
import { DATE_TEXT, isDateText, writesDates } from "../values/dates.ts";
import { TEXT } from "../values/storage_classes.ts";

/** Small enough that a few of them cannot take an ordinary date out of the years 0 to 9999. */
const MODIFIER =
  /^([-+]?(\d{1,2} year|\d{1,3} month|\d{1,4}(\.\d+)? day|\d{1,6}(\.\d+)? (hour|minute|second))s?|start of (day|month|year)|weekday [0-6]|localtime|utc|subsec(ond)?)$/i;
const MOST_MODIFIERS = 5;
/** The substitutions of SQLite 3.44. Some drivers' builds lack the later ones, and give null for them. */
const FORMAT = /^([^%]|%[deFfHIjJklmMpPRsSTuwWY%])+$/;

export const UNREADABLE_DATE =
  "SQLite's date functions give null for a date, format or modifier that they cannot read";

interface Arguments {
  types: ValueType[];
}

/** A date function gives null for whatever it cannot read, so each argument must be known to be valid. */
export function dateNulls(
  { types: [time, ...modifiers] }: Arguments,
): CallNulls {
  const valid = (!time || isTime(time)) &&
    modifiers.length <= MOST_MODIFIERS &&
    modifiers.every(({ shape }) => isAlways(shape, (it) => MODIFIER.test(it)));
  return valid ? "never" : "maybe";
}

/** As `dateNulls`, for `strftime`, whose format comes first. */
export function formattedDateNulls(
  { types: [format, ...types] }: Arguments,
): CallNulls {
  return format && isAlways(format.shape, (it) => FORMAT.test(it))
    ? dateNulls({ types })
    : "maybe";
}

/** As `dateNulls`, for `timediff`. */
export function twoDatesNulls({ types }: Arguments): CallNulls {
  return types.every(isTime) ? "never" : "maybe";
}

/** The shape of `strftime`'s result. */
export function formattedShape([format]: ValueType[]): Shape {
  return format && isAlways(format.shape, writesDates) ? DATE_TEXT : TEXT;
}

function isTime({ shape }: ValueType): boolean {
  return hasValidDate(shape) ||
    isAlways(shape, (it) => /^now$/i.test(it) || isDateText(it));
}

/** Whether each value of a shape is a known text that passes a test. */
function isAlways(shape: Shape, test: (text: string) => boolean): boolean {
  return shape.kind === "union"
    ? shape.members.every((member) => isAlways(member, test))
    : shape.kind === "literal" && typeof shape.value === "string" &&
      test(shape.value);
}
