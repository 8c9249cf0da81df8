import type { Shape, ValueType } from "../../describe/mod.ts";
import { unionOfShapes } from "../../infer/mod.ts";
import {
  type CallNulls,
  EQUAL_IN_NULLIF,
  type Expression,
  type ShapeRule,
} from "../../relational/mod.ts";
import { byName } from "../../text/by_name.ts";
import { constantValue } from "../values/constants.ts";
import { DATE_TEXT } from "../values/dates.ts";
import {
  ANY,
  BLOB,
  classesOf,
  holdsOnly,
  INTEGER,
  isNumeric,
  NUMERIC,
  NUMERIC_OR_TEXT,
  REAL,
  TEXT,
  TEXT_OR_BLOB,
} from "../values/storage_classes.ts";
import {
  dateNulls,
  formattedDateNulls,
  formattedShape,
  twoDatesNulls,
  UNREADABLE_DATE,
} from "./date_arguments.ts";

export interface CallSite {
  args: Expression[];
  types: ValueType[];
  /** Whether the query that it is in has a GROUP BY. */
  hasGroupBy: boolean;
}

export interface ScalarFunction {
  returns: ShapeRule;
  nulls: CallNulls | ((site: CallSite) => CallNulls);
  /** Why it may be null though no argument is, if there is more to say than that it may. */
  nullReason?: string;
  /** Which null arguments make it null. All do, by default, if `nulls` is `argument`. */
  strict?: boolean | number[];
  /** What a parameter in each place should be, the last repeating; or like the other arguments, of which it returns one. */
  takes?: readonly Shape[] | ((types: ValueType[]) => Shape[]) | "alike";
  /** Any other kind of value there is a mistake, though SQLite would convert it. */
  insists?: boolean;
  volatile?: boolean;
}

/** A function that is null exactly when an argument is. */
export function total(returns: ShapeRule, ...takes: Shape[]): ScalarFunction {
  return { returns, takes, nulls: "argument" };
}

/** A function that is null when an argument is, and also where `nulls` allows. */
export function partial(
  returns: ShapeRule,
  takes: Shape[],
  nulls: ScalarFunction["nulls"] = "maybe",
): ScalarFunction {
  return { returns, takes, nulls, strict: true };
}

function neverNull(returns: ShapeRule, ...takes: Shape[]): ScalarFunction {
  return { returns, takes, nulls: "never" };
}

/** The shape of a result that is one of the arguments. */
export function anyArgument(types: ValueType[]): Shape {
  return unionOfShapes(types.map(({ shape }) => shape));
}

/** An integer for an integer, and a real for a real. */
export function likeNumber([{ shape }]: ValueType[]): Shape {
  if (holdsOnly(shape, "integer")) return INTEGER;
  return holdsOnly(shape, "real") ? REAL : NUMERIC;
}

/** Maths functions give null for text that is not a number. */
function ofNumbers({ types }: CallSite): CallNulls {
  return types.every(({ shape }) => isNumeric(shape)) ? "argument" : "maybe";
}

function ofOneArgument({ args }: CallSite): CallNulls {
  return args.length === 1 ? "argument" : "maybe";
}

function unlessFirstIsNull({ types }: CallSite): CallNulls {
  return types[0]?.nullable === false ? "never" : "maybe";
}

/** A blob is cut into a blob, and anything else into text. */
function substringShape([{ shape }]: ValueType[]): Shape {
  return unionOfShapes(
    classesOf(shape).map((name) => name === "blob" ? BLOB : TEXT),
  );
}

/** Bytes are looked for among bytes, and text in anything else. */
function searchedShapes(types: ValueType[]): Shape[] {
  const hasBlob = types.some(({ shape }) => classesOf(shape).join() === "blob");
  return [hasBlob ? BLOB : TEXT];
}

/** Any part of an empty blob is null. */
function substringNulls({ types }: CallSite): CallNulls {
  return classesOf(types[0].shape).includes("blob") ? "maybe" : "argument";
}

/** A format that prints nothing gives null. */
function formatNulls({ args }: CallSite): CallNulls {
  const format = constantValue(args[0]);
  const prints = typeof format === "string" &&
    /^(?:%[-+ 0#,!.\d]*[sqz])*(?:[^%]|%%|%[-+ 0#,!.\d]*l{0,2}[dieEfgGxXouQ])/
      .test(format);
  return prints ? "never" : "maybe";
}

/** A power is undefined only for a negative base with a fractional exponent. */
function powerNulls(site: CallSite): CallNulls {
  const base = constantValue(site.args[0]);
  const defined = holdsOnly(site.types[1].shape, "integer") ||
    (typeof base === "number" && base >= 0);
  return defined ? ofNumbers(site) : "maybe";
}

/** An edit of a document takes SQL's null as JSON's, but needs its paths. */
function jsonEdit(returns: Shape): ScalarFunction {
  return {
    returns,
    takes: [TEXT, TEXT, ANY],
    nulls: unlessFirstIsNull,
    strict: [0],
  };
}

/** A time is text, or a number: a Julian day or, with a modifier, Unix time. */
const TIME_AND_MODIFIERS = [NUMERIC_OR_TEXT, TEXT];

function ofDates(
  returns: ShapeRule,
  takes = TIME_AND_MODIFIERS,
  nulls = dateNulls,
): ScalarFunction {
  return { ...partial(returns, takes, nulls), nullReason: UNREADABLE_DATE };
}

/** SQLite's built-in scalar functions. Any other may return anything. */
export const SCALAR_FUNCTIONS: Map<string, ScalarFunction> = byName<
  ScalarFunction
>({
  "lower upper trim ltrim rtrim unistr": total(TEXT, TEXT),
  "length octet_length": total(INTEGER, TEXT_OR_BLOB),
  "instr": { ...total(INTEGER), takes: searchedShapes },
  "like glob": total(INTEGER, TEXT),
  "replace": { ...total(TEXT, TEXT), strict: [0, 1] },
  "substr substring": partial(substringShape, [TEXT, INTEGER], substringNulls),
  "unicode": partial(INTEGER, [TEXT]),
  "unhex": partial(BLOB, [TEXT]),
  "concat soundex": neverNull(TEXT, TEXT),
  "concat_ws": {
    returns: TEXT,
    takes: [TEXT],
    nulls: unlessFirstIsNull,
    strict: [0],
  },
  "char": neverNull(TEXT, INTEGER),
  "hex quote unistr_quote typeof": neverNull(TEXT),
  "printf format": {
    returns: TEXT,
    takes: [TEXT, ANY],
    nulls: formatNulls,
    strict: [0],
  },
  "zeroblob": neverNull(BLOB, INTEGER),

  "min max": { returns: anyArgument, takes: "alike", nulls: "argument" },
  "nullif": {
    returns: ([{ shape }]) => shape,
    takes: "alike",
    nulls: "maybe",
    nullReason: EQUAL_IN_NULLIF,
    strict: [0],
  },

  "abs": total(likeNumber, NUMERIC),
  "round": total(REAL, NUMERIC, INTEGER),
  "sign": partial(INTEGER, [NUMERIC], ofNumbers),
  "ceil ceiling floor trunc": partial(likeNumber, [NUMERIC], ofNumbers),
  "exp sin cos tan sinh cosh tanh asinh atan atan2 degrees radians": partial(
    REAL,
    [NUMERIC],
    ofNumbers,
  ),
  "pow power": partial(REAL, [NUMERIC], powerNulls),
  "sqrt ln log log2 log10 asin acos acosh atanh mod": partial(REAL, [NUMERIC]),
  "pi": neverNull(REAL),

  "date time datetime": ofDates(DATE_TEXT),
  "julianday": ofDates(REAL),
  "unixepoch": ofDates(NUMERIC),
  "strftime": ofDates(
    formattedShape,
    [TEXT, ...TIME_AND_MODIFIERS],
    formattedDateNulls,
  ),
  "timediff": ofDates(TEXT, [NUMERIC_OR_TEXT], twoDatesNulls),

  "json": total(TEXT, TEXT),
  "jsonb": total(BLOB, TEXT),
  "json_pretty": { ...total(TEXT, TEXT), strict: [0] },
  "json_patch": total(TEXT, TEXT),
  "jsonb_patch": total(BLOB, TEXT),
  "json_array json_object json_quote": neverNull(TEXT),
  "jsonb_array jsonb_object": neverNull(BLOB),
  "json_set json_insert json_replace": jsonEdit(TEXT),
  "jsonb_set jsonb_insert jsonb_replace": jsonEdit(BLOB),
  "json_remove": partial(TEXT, [TEXT], ofOneArgument),
  "jsonb_remove": partial(BLOB, [TEXT], ofOneArgument),
  "json_extract": partial(
    (types) => types.length > 2 ? TEXT : NUMERIC_OR_TEXT,
    [TEXT],
    ({ args }) => args.length > 2 ? "argument" : "maybe",
  ),
  "jsonb_extract": partial(ANY, [TEXT]),
  "json_type": partial(TEXT, [TEXT], ofOneArgument),
  "json_array_length": partial(INTEGER, [TEXT], ofOneArgument),
  "json_valid": { ...total(INTEGER, TEXT, INTEGER), strict: [0] },
  "json_error_position": total(INTEGER, TEXT),

  "random changes total_changes last_insert_rowid": {
    ...neverNull(INTEGER),
    volatile: true,
  },
  "randomblob": { ...neverNull(BLOB, INTEGER), volatile: true },
  "sqlite_version sqlite_source_id": neverNull(TEXT),

  "bm25": neverNull(REAL, ANY, REAL),
  "highlight": { returns: TEXT, takes: [ANY, INTEGER, TEXT], nulls: "maybe" },
  "snippet": {
    returns: TEXT,
    takes: [ANY, INTEGER, TEXT, TEXT, TEXT, INTEGER],
    nulls: "maybe",
  },
  "offsets": { returns: TEXT, nulls: "maybe" },
  "matchinfo": { returns: BLOB, nulls: "maybe" },
});
