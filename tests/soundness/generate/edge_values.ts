import { byName } from "@safeql/core/internal/text";

/** The text of each Postgres type's edge values, the likeliest to be accepted first. */
const EDGES = byName<string[]>({
  "int2 int4 int8": ["1", "0", "-1", "2", "100"],
  "float4 float8 numeric": [
    "1",
    "0",
    "NaN",
    "Infinity",
    "-1",
    "0.5",
    "-Infinity",
  ],
  "money oid xid xid8 cid": ["1", "0"],
  bool: ["t", "f"],
  text: [
    "a",
    "",
    "g",
    "day",
    "UTC",
    "(b)?",
    "%",
    "NFC",
    "hex",
    "md5",
    "1",
    "{}",
    "LATIN1",
    "application_name",
  ],
  "varchar bpchar char citext": ["a", "", " "],
  name: ["UTF8", "", "LATIN1"],
  bytea: ["a", "", "\\x00"],
  "bit varbit": ["1", "0", ""],
  "date timestamp timestamptz": [
    "2020-02-29",
    "infinity",
    "-infinity",
    "0001-01-01 BC",
  ],
  "time timetz": ["00:00", "24:00"],
  interval: ["1 day", "0", "infinity", "-1 month"],
  "json jsonb": ['{"a":null}', "null", "[]", "[null]", "{}", "1", '""', "true"],
  jsonpath: ["$", "strict $.a", "$.a == 1", "$[*]"],
  uuid: ["00000000-0000-0000-0000-000000000000"],
  "inet cidr": ["10.0.0.0/8", "0.0.0.0/0", "::/0"],
  "macaddr macaddr8": ["00:00:00:00:00:00"],
  "tsvector tsquery": ["a", "", "a:1"],
  regconfig: ["english", "simple"],
  regclass: ["counter", "0"],
  pg_lsn: ["0/0", "0/1"],
  tid: ["(0,0)"],
  xml: ["<a/>", ""],
  "vector halfvec": ["[1,2]", "[0,0]", "[-1]", "[65504,1e-7]"],
  sparsevec: ["{1:1}/2", "{}/2"],
  mood: ["calm", "busy"],
  "int4range int8range numrange": ["[1,3)", "empty", "(,)"],
  "daterange tsrange tstzrange": ["[2020-01-01,infinity)", "empty", "(,)"],
  int4multirange: ["{[1,3)}", "{}", "{(,)}"],
  "_int4 _float4 _float8": [
    "{1}",
    "{}",
    "{NULL}",
    "{{1,2},{3,NULL}}",
    "{1,1,1,1}",
  ],
  "_text _char": ["{a}", "{}", "{NULL}", "{a,NULL}", "{{a,b}}"],
  _int4range: ['{"[1,3)"}', "{}"],
});

/** The types that stand in for each polymorphic one. */
const INSTANCES = byName<string[]>({
  "anyelement anynonarray anycompatible anycompatiblenonarray": ["int4"],
  "anyarray anycompatiblearray": ["_int4"],
  "anyrange anycompatiblerange": ["int4range"],
  anymultirange: ["int4multirange"],
  anyenum: ["mood"],
  any: ["text", "jsonb", "_int4"],
});

/** About as many as are tried for one function. */
const MOST_LISTS = 200;

function valuesOf(type: string): string[] {
  if (type === "record") return ["row(1)", "row(null::int)"];
  return (INSTANCES.get(type) ?? [type]).flatMap((name) =>
    (EDGES.get(name) ?? []).map((text) => `'${text}'::"${name}"`)
  );
}

/**
 * Arguments for a function, as SQL: each mix of its types' first edge values, and then each other value, and
 * null, in each place. There are none if a type cannot be written, as `internal` cannot.
 */
export function argumentLists(types: string[]): string[][] {
  const choices = types.map(valuesOf);
  if (choices.some((values) => values.length === 0)) return [];
  const breadth = Math.floor(MOST_LISTS ** (1 / types.length));
  const mixes = choices.reduce<string[][]>(
    (heads, values) =>
      heads.flatMap((head) =>
        values.slice(0, breadth).map((it) => [...head, it])
      ),
    [[]],
  );
  const nulls = mixes[0].map((value) =>
    value.replace(
      /^'.*'::|^row.*/,
      (it) => it[0] === "'" ? "null::" : "null::record",
    )
  );
  const others = choices.flatMap((values, at) =>
    [...values.slice(breadth), nulls[at]].map((value) =>
      mixes[0].with(at, value)
    )
  );
  return [...mixes, ...others, ...types.length > 1 ? [nulls] : []];
}
