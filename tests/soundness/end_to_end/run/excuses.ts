import { printType } from "../../../../core/types/print_type.ts";
import type { Misfit } from "../../fit/typescript_value.ts";
import { type DriverName, DRIVERS } from "../drivers.ts";
import { isInline, type Trial } from "../trial.ts";
import { leavesOf } from "./values.ts";

/** A call that broke the property: with an error, or with a part of a row that does not fit. */
export interface Breach extends Pick<Trial, "way" | "source" | "suits"> {
  driver: DriverName;
  values: object;
  error?: Error;
  misfit?: Misfit;
  /** The rows that a validator refused. */
  refused?: unknown[];
}

const isSqlite = ({ driver }: Breach): boolean =>
  DRIVERS[driver].dialect === "sqlite";

const isInfinite = (value: unknown): boolean =>
  value === Infinity || value === -Infinity;

const threw = ({ error }: Breach, message: RegExp): boolean =>
  message.test(error?.message ?? "");

const isOwnTag = ({ way, driver }: Breach, name: DriverName): boolean =>
  way === "raw" && driver === name;

/** The sections of the manual that state what SafeQL does not promise. */
export const STATED_IN = {
  "inference.md": "Assumptions",
  "types.md": "What the types leave out",
  "parameters.md": "What is not checked",
};

/** Each key quotes one of those sections. */
export const EXCUSES: Record<string, (breach: Breach) => boolean> = {
  "An array, stored or passed, has one dimension": (breach) =>
    isInline(breach.way) && threw(breach, /^malformed array literal/) &&
    Object.values(breach.values).some((it) =>
      Array.isArray(it) && it.some(Array.isArray)
    ),
  "a stored array to have no null": ({ misfit, source }) =>
    misfit?.value === null && misfit.path.length > 1 &&
    /\b(texts|ints)_\d = .*(\|\||array).* returning .*\b\1_/.test(source),
  "A number that Postgres puts in JSON is finite": (breach) =>
    !isSqlite(breach) && typeof breach.misfit?.value === "string" &&
    /^(NaN|-?Infinity)$/.test(breach.misfit.value) &&
    /json/.test(breach.source) &&
    printType(breach.misfit.type).includes("number"),
  "An infinite date or timestamp is typed `Date`": ({ misfit }) =>
    isInfinite(misfit?.value) && printType(misfit!.type).includes("Date"),
  "No NaN is passed to SQLite": (breach) =>
    isSqlite(breach) && breach.way === "raw" && breach.misfit?.value === null &&
    leavesOf(breach.values).includes(NaN),
  "A SQLite column holds what its declared type says": (breach) =>
    isSqlite(breach) && isStoredAsAnotherClass(breach),
  "Arithmetic in SQLite meets no infinities": (breach) =>
    isSqlite(breach) && breach.misfit?.value === null &&
    / [-+*/] |\b(sum|avg|total)\(/.test(breach.source) &&
    leavesOf(breach.values).some(isInfinite),
  "A SQLite integer beyond 2^53 is typed `number`": (breach) =>
    isSqlite(breach) &&
    (typeof breach.misfit?.value === "bigint" &&
        !Number.isSafeInteger(Number(breach.misfit.value)) ||
      threw(breach, /too large to be represented/)),
  "postgres.js 3 reads a null element of an array as": (
    { driver, misfit, error, refused = [] },
  ) =>
    driver === "postgres-js-3" && (misfit?.value === "NULL" ||
      /"NULL" is not valid JSON/.test(error?.message ?? "") ||
      refused.flatMap((row) => Object.values(row!)).some((it) =>
        Array.isArray(it) &&
        it.flat(Infinity).some((item) => Number.isNaN(item?.valueOf()))
      )),
  "Bytes that are cast or joined to text must be valid text": (breach) =>
    threw(breach, /^invalid byte sequence/) &&
    leavesOf(breach.values).some((it) => it instanceof Uint8Array) &&
    /\}(::| as )text|\} \|\| |\|\| \$\{/.test(breach.source),
  "Bytes for a `uuid` must be its": (breach) =>
    threw(breach, /^insufficient data left|^incorrect binary data format/) &&
    Object.entries(breach.values).some(([name, value]) =>
      value instanceof Uint8Array && value.length !== 16 &&
      (name.includes("uuid_") ||
        new RegExp(`${name}\\}(::| as )uuid`).test(breach.source))
    ),
  "A `FULL JOIN` that can be planned only because of a test": (breach) =>
    threw(breach, /^FULL JOIN is only supported/) &&
    (leavesOf(breach.values).some((it) => it === null || it === undefined) ||
      Object.values(breach.values).some((it) => it.length === 0)),
  "Strings that have no collation in common": (breach) =>
    threw(breach, /^could not determine which collation/),
  "A `number` must be whole, and in range, where the statement wants an integer":
    (breach) =>
      breach.driver === "bun" && isInline(breach.way) &&
      threw(breach, /\b(bigint|double precision)\b/) && hasBadInteger(breach),
  "A validator refuses NaN and the infinities there": isRefusedAsInteger,
  "A helper that makes rows needs at least one": (breach) =>
    breach.way === "raw" &&
    threw(breach, /no columns|^Cannot convert undefined or null to object/) &&
    [...breach.source.matchAll(/into \w+ \$\{db\((\w+)\)/g)]
      .some(([, name]) => Reflect.get(breach.values, name).length === 0),
  "PGlite's own tag cannot send an array of a type that was made after": (
    breach,
  ) =>
    isOwnTag(breach, "pglite") && threw(breach, /^malformed array literal/) &&
    /mood|letter|labels|texts_|json_|array_\w+\(.*\bint_/.test(breach.source),
  "`@db/sqlite`'s own tag throws on `-0`": (breach) =>
    isOwnTag(breach, "deno-sqlite") && threw(breach, /^Invalid FFI i32/) &&
    leavesOf(breach.values).some((it) => Object.is(it, -0)),
  'on a column whose name holds `"`': (breach) =>
    isOwnTag(breach, "deno-sqlite") && breach.error instanceof SyntaxError &&
    breach.source.includes('"'),
};

/** Whether a number that is no `int4` was given for an input that is not meant to take fractions. */
function hasBadInteger({ values, suits }: Breach): boolean {
  return Object.entries(values).some(([name, value]) =>
    (suits[name]?.numbers ?? []).every(Number.isInteger) &&
    leavesOf(value).some((it) =>
      typeof it === "number" && !Object.is(it, it | 0)
    )
  );
}

/** Whether each argument that a validator refused is not finite, and has a use that is not cast to a type with such values. */
function isRefusedAsInteger({ error, values, source }: Breach): boolean {
  const names = error?.message.match(/(?<=→ at )p\d+/g) ?? [];
  return names.length > 0 &&
    names.every((name) =>
      leavesOf(Reflect.get(values, name)).some((it) =>
        isInfinite(it) || Number.isNaN(it)
      ) &&
      new RegExp(`:${name}\\b(?!\\??(::| as )(float8|numeric|real))`).test(
        source,
      )
    );
}

/** A blob column keeps a string as it is, and a datetime column makes a number of one such as '1'. */
function isStoredAsAnotherClass({ source, values, misfit }: Breach): boolean {
  const [write = ""] = /\b(insert|update) .*(?= returning )/.exec(source) ?? [];
  if (!misfit) return false;
  const { value, type } = misfit;
  return typeof value === "string"
    ? write.includes("bytes_") && /Uint8Array|Buffer/.test(printType(type)) &&
      leavesOf(values).includes(value)
    : typeof value === "number" && /time_|blank_/.test(write) &&
      printType(type).includes("string");
}

export function excuseFor(breach: Breach): string | undefined {
  return Object.keys(EXCUSES).find((sentence) => EXCUSES[sentence](breach));
}
