import type { Dialect } from "../sql/dialect.ts";
import { byName } from "../text/by_name.ts";
import type { ValueKind } from "./value_kind.ts";

type Table = Record<string, ValueKind[]>;

// An instance, such as a Decimal or a Temporal value, may know how to write itself as text.
const POSTGRES: Table = {
  "int2 int4": ["number", "bigint"],
  "float4 float8": ["number", "bigint", "instance"],
  "int8 numeric money oid": ["number", "bigint", "string", "instance"],
  "bool": ["boolean"],
  "text varchar bpchar char name citext": ["string", "instance"],
  "uuid inet cidr macaddr macaddr8 xml": ["string", "bytes", "instance"],
  "date timestamp timestamptz time timetz": ["date", "string", "instance"],
  "interval": ["string", "number", "object", "instance"],
  "bytea": ["bytes", "string", "instance"],
  [
    `int4range int8range numrange daterange tsrange tstzrange int4multirange int8multirange
    nummultirange datemultirange tsmultirange tstzmultirange`
  ]: ["instance", "string", "object"],
};

// SQLite has no booleans or dates: they are kept as numbers and as text.
const SQLITE: Table = {
  "integer real": ["number", "bigint", "boolean"],
  "numeric": ["number", "bigint", "boolean", "string", "instance"],
  "text": ["string", "date", "instance"],
  "blob": ["bytes", "string", "instance"],
};

/** The kinds of value that each SQL type takes. A type that is not listed takes any. */
export const ACCEPTED_VALUES: Record<Dialect, Map<string, ValueKind[]>> = {
  postgres: byName(POSTGRES),
  sqlite: byName(SQLITE),
};

/**
 * What else each takes under `values: "coercible"`. SQLite makes no text of a number for us: most drivers
 * bind 1 as a real, whose text is "1.0".
 */
export const COERCED_VALUES: Record<Dialect, Map<string, ValueKind[]>> = {
  postgres: byName({
    "int2 int4 float4 float8 bool": ["string"],
    "text varchar bpchar char name citext": ["number", "bigint", "boolean"],
  }),
  sqlite: byName({ "integer real": ["string"] }),
};

/** The texts that each of those types reads. */
export const COERCED_TEXTS: Map<string, RegExp> = byName({
  "int2 int4": /^\s*[-+]?\d+\s*$/,
  "float4 float8 integer real":
    /^\s*[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|nan|inf(?:inity)?)\s*$/i,
  "bool": /^\s*(?:t(?:rue)?|f(?:alse)?|y(?:es)?|no?|on|off|[01])\s*$/i,
});

/** Postgres's integer types, and the power of two at which each ends. */
export const INTEGER_BITS: Map<string, number> = new Map([
  ["int2", 15],
  ["int4", 31],
  ["int8", 63],
]);

/** How people write the types that the catalog names otherwise. */
export const SQL_SPELLINGS: Map<string, string> = new Map([
  ["int2", "smallint"],
  ["int4", "integer"],
  ["int8", "bigint"],
  ["float4", "real"],
  ["float8", "double precision"],
  ["bool", "boolean"],
  ["bpchar", "character"],
]);
