import type { Dialect } from "../../../../core/sql/mod.ts";
import { leavesOf } from "./values.ts";

/** The fields that Postgres sends with an error, under the names that drivers give them. */
interface PostgresError extends Error {
  code?: string;
  errno?: string;
  where?: string;
  fields?: PostgresError;
}

/** Cardinality, data exceptions, constraints, and a row that a trigger has already changed. */
const DATA_STATES = /^2[1237]...$/;
/** Of the data exceptions: text that its type cannot read, and bytes that are not of their type. */
const UNREADABLE = /^(22P0[23]|2200[789]|22021|22023)$/;

/** postgres.js 3 and PGlite read some values themselves, and so refuse a bad one before the server can. */
const READ_BY_DRIVERS = new Map<string, (value: string | number) => boolean>([
  ["Invalid time value", (it) => Number.isNaN(new Date(it).getTime())],
  [
    "Invalid input for boolean type",
    (it) => !/^(true|false|0|1)$/.test(`${it}`),
  ],
]);

const SQLITE_DATA = new RegExp([
  "constraint failed",
  "^cannot store \\w+ value in",
  "^datatype mismatch",
  "^integer overflow",
  "^malformed JSON",
  "^bad JSON path",
  "^JSON cannot hold BLOB",
  "SQLite would store NaN as NULL",
].join("|"));

/**
 * Whether an error comes of particular rows or values, so that the statement could run with others. Errors
 * of types, plans, the protocol, a value's encoding, validators and JavaScript do not.
 */
export function needsData(
  error: Error,
  values: object,
  dialect: Dialect,
): boolean {
  if (dialect === "sqlite") return SQLITE_DATA.test(error.message);
  const { code, errno, where = "", message } =
    (error as PostgresError).fields ?? error as PostgresError;
  const isUnreadable = READ_BY_DRIVERS.get(message);
  if (isUnreadable) {
    return leavesOf(values).some((leaf) =>
      (typeof leaf === "string" || typeof leaf === "number") &&
      isUnreadable(leaf)
    );
  }
  // Postgres files this overflow under missing features.
  if (/^cannot convert (NaN|infinity) to/.test(message)) return true;
  // A rule got in the way of a foreign key's action on some row.
  if (/^referential integrity query/.test(message)) return true;
  const state = String(errno ?? code);
  if (!DATA_STATES.test(state)) return false;
  if (!UNREADABLE.test(state) || !/parameter \$\d/.test(where)) return true;
  // A parameter that cannot be read is bad data only if the text is the caller's own, and not the driver's.
  const given = message.startsWith("malformed array literal")
    ? Object.values(values)
    : leavesOf(values);
  const [, quoted] = /"(.*)"/s.exec(message) ?? [];
  const isQuoted = (value: unknown): boolean =>
    ["string", "number", "bigint"].includes(typeof value) &&
    // Of a string that is an array's text, an element is quoted.
    [`${value}`, ...`${value}`.match(/(?<=^\{.*)[^,}]+/g) ?? []].includes(
      quoted,
    );
  // These two messages do not quote the text.
  return /type (json|bytea)$/.test(message)
    ? Object.values(values).flat().some((value) =>
      typeof value === "string" ||
      typeof value === "number" && !Number.isFinite(value)
    )
    : given.some(isQuoted);
}
