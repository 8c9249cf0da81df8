import type { ParameterHint } from "./description.ts";

/** For each kind of value: how a cast names its Postgres type, and the OIDs of that and of its array. */
const OWN_TYPES: Record<
  NonNullable<ParameterHint["kind"]>,
  [string, number, number]
> = {
  string: ["text", 25, 1009],
  integer: ["int", 23, 1007],
  float: ["float8", 701, 1022],
  bigint: ["int8", 20, 1016],
  boolean: ["boolean", 16, 1000],
  date: ["timestamptz", 1184, 1185],
  bytes: ["bytea", 17, 1001],
  json: ["jsonb", 3802, 3807],
};

/** The Postgres type that says what a value is, if its kind is known. */
export function ownType(
  { kind, array }: ParameterHint,
): { name: string; oid: number } | undefined {
  if (!kind) return undefined;
  const [name, oid, arrayOid] = OWN_TYPES[kind];
  return array ? { name: `${name}[]`, oid: arrayOid } : { name, oid };
}
