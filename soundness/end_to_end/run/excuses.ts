import { printType } from "../../../core/types/print_type.ts";
import type { Misfit } from "../../fit/typescript_value.ts";
import { type DriverName, DRIVERS } from "../drivers.ts";
import { isInline, type Way } from "../trial.ts";
import { leavesOf } from "./values.ts";

/** A call that broke the property: with an error, or with a part of a row that does not fit. */
export interface Breach {
  driver: DriverName;
  source: string;
  way: Way;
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

/** Each key is a sentence of docs/inference.md, "Assumptions", or of docs/types.md, "What the types leave out". */
export const EXCUSES: Record<string, (breach: Breach) => boolean> = {
  "An array, stored or passed, has one dimension": ({ error, values, way }) =>
    isInline(way) && /^malformed array literal/.test(error?.message ?? "") &&
    Object.values(values).some((it) =>
      Array.isArray(it) && it.some(Array.isArray)
    ),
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
      /too large to be represented/.test(breach.error?.message ?? "")),
  "postgres.js 3 reads a null element of an array as": (
    { driver, misfit, refused = [] },
  ) =>
    driver === "postgres-js-3" && (misfit?.value === "NULL" ||
      refused.flatMap((row) => Object.values(row!)).some((it) =>
        Array.isArray(it) &&
        it.flat(Infinity).some((item) => Number.isNaN(item?.valueOf()))
      )),
};

/** A blob column keeps a string as it is, and a datetime column makes a number of one such as '1'. */
function isStoredAsAnotherClass({ source, values, misfit }: Breach): boolean {
  const [write = ""] = /\b(insert|update) .*(?= returning )/.exec(source) ?? [];
  if (!misfit) return false;
  const { value, type } = misfit;
  return typeof value === "string"
    ? write.includes("bytes_") && /Uint8Array|Buffer/.test(printType(type)) &&
      leavesOf(values).includes(value)
    : typeof value === "number" && write.includes("time_") &&
      printType(type).includes("string");
}

export function excuseFor(breach: Breach): string | undefined {
  return Object.keys(EXCUSES).find((sentence) => EXCUSES[sentence](breach));
}
