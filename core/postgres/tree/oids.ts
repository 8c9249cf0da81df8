/** Built-in types, whose OIDs never change. */
export const OID = {
  bool: 16,
  bytea: 17,
  name: 19,
  int8: 20,
  int2: 21,
  int4: 23,
  text: 25,
  json: 114,
  xml: 142,
  float8: 701,
  unknown: 705,
  bpchar: 1042,
  varchar: 1043,
  timestamptz: 1184,
  numeric: 1700,
  record: 2249,
  jsonb: 3802,
} as const;

export const DEFAULT_COLLATION = 100;

/** Objects below this OID come with Postgres. */
export const FIRST_USER_OID = 16384;
