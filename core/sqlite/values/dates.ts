import type { ScalarShape } from "../../describe/mod.ts";
import { TEXT } from "./storage_classes.ts";

/** Text that the date functions can read, as all that they give is. */
export const DATE_TEXT: ScalarShape = { ...TEXT, validDate: true };

const DAY = /(19|[2-7]\d)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/.source;
const TIME = /([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?/.source;
const ZONE = /(Z|[-+](0\d|1[0-4]):[0-5]\d)/.source;
const READABLE = new RegExp(`^(${DAY}|(${DAY}[ T])?${TIME}${ZONE}?)$`);

/** Whether SQLite reads the text as a date or time, and one far from the ends of its calendar. */
export function isDateText(text: string): boolean {
  return READABLE.test(text);
}

/** The least and the greatest text of the substitutions that dates are written with. */
const SUBSTITUTIONS: Record<string, [string, string]> = {
  Y: ["2000", "2000"],
  m: ["01", "12"],
  d: ["01", "31"],
  H: ["00", "23"],
  M: ["00", "59"],
  S: ["00", "59"],
  f: ["00.000", "59.999"],
  F: ["2000-01-01", "2000-12-31"],
  R: ["00:00", "23:59"],
  T: ["00:00:00", "23:59:59"],
};

/** What `strftime` may write in a format: for the start of a year, and for its end. */
export function samplesOf(format: string): string[] {
  return [0, 1].map((end) =>
    format.replace(/%(.)/g, (whole, key) => SUBSTITUTIONS[key]?.[end] ?? whole)
  );
}

/** Whether SQLite can read whatever `strftime` writes in a format. */
export function writesDates(format: string): boolean {
  return samplesOf(format).every(isDateText);
}
