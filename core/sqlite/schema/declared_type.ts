import type { Shape } from "../../describe/mod.ts";
import { DATE_TEXT } from "../values/dates.ts";
import {
  ANY,
  BLOB,
  INTEGER,
  NUMERIC,
  NUMERIC_OR_TEXT,
  REAL,
  TEXT,
} from "../values/storage_classes.ts";

export type Affinity = "integer" | "real" | "numeric" | "text" | "blob";

/** SQLite's five rules, in its order: `floating point` holds "int", and so is an integer. */
export function affinityOf(declared: string): Affinity {
  if (/int/i.test(declared)) return "integer";
  if (/char|clob|text/i.test(declared)) return "text";
  if (/blob|^$/i.test(declared)) return "blob";
  return /real|floa|doub/i.test(declared) ? "real" : "numeric";
}

/** What a CAST to each affinity gives, and what a column of that affinity is taken to hold. */
export const AFFINITY_SHAPES: Record<Affinity, Shape> = {
  integer: INTEGER,
  real: REAL,
  numeric: NUMERIC,
  text: TEXT,
  blob: BLOB,
};

/**
 * Numeric affinity is what any unknown name gets. It stores text that does not read as a number
 * unchanged, so the name has to say which of the two the column is for.
 */
const NUMERIC_NAMES: [RegExp, Shape][] = [
  [/^(bool|bit\b)/, INTEGER],
  [/^date\b/, { ...DATE_TEXT, dateForm: "2000-12-31" }],
  // With no default to say otherwise, it is as the client writes a Date.
  [/^((small)?datetime(2|offset)?|timestamp(tz)?)\b/, {
    ...DATE_TEXT,
    dateForm: "2000-12-31T23:59:59.999Z",
  }],
  [/^time(tz)?\b/, DATE_TEXT],
  [/date|time|^[ug]uid\b/, TEXT],
  [/^(unsigned )?(num|dec|(small)?money|(big|small)?serial|year)/, NUMERIC],
  [/^(any|jsonb|bytea|(var)?binary|image)\b/, ANY],
];

/** What a column of a declared type holds. The declared type is kept as an alias, for overrides. */
export function declaredShape(declared: string): Shape {
  const name = declared.toLowerCase().replace(/\s+/g, " ");
  if (name === "") return ANY;
  const affinity = affinityOf(name);
  if (affinity !== "numeric") return aliased(AFFINITY_SHAPES[affinity], name);
  const shape = NUMERIC_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  return aliased(shape ?? NUMERIC_OR_TEXT, name);
}

function aliased(shape: Shape, name: string): Shape {
  if (shape.kind === "scalar") return { ...shape, aliases: [name] };
  if (shape.kind !== "union") return shape;
  return { ...shape, members: shape.members.map((one) => aliased(one, name)) };
}
