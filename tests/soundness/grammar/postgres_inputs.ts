import {
  type ApplicationGrammar,
  templates,
  withTemplates,
} from "./grammar.ts";
import { finiteGrammar, typed } from "./postgres.ts";
import { INPUT_SCALARS, INPUT_TYPES } from "./standard_inputs.ts";

const UUID = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";
const MOOD = "'calm' | 'busy' | 'away'";
const MOODS = ["calm", "busy", "away"];

const OWN_SCALARS = {
  bool: `
    #int = any (#input:ints)
    #text = any (#input:texts)
    #text <> all (#texts)
    #mood = any (#input:moods)
    #texts && #input:texts
    #json @> #input:json
    #json ?| #texts
    tstzrange(#time, null) @> #input:time
    #time > now() - #span`,
  int: `
    #input:int::present
    octet_length(#bytes)
    cardinality(#texts)
    twice(#input:int)`,
  big: `
    #big + #int
    #int::int8
    #big / 2`,
  num: `
    #float::numeric
    round(#num, #input:int)
    extract(epoch from #time)
    extract(hour from #time)`,
  float: `
    #float * #float
    #float + #int
    #float - #float
    #num::float8
    #float::float4
    abs(#float)`,
  text: `
    #input:text::letter
    encode(#bytes, 'hex')
    #json ->> #input:text
    #json ->> #input:int
    #json #>> #texts
    (#texts)[1]
    array_to_string(#texts, ',')
    to_char(#time, 'YYYY')
    to_char(#input:time, 'YYYY')
    to_char(#input:date, 'YYYY')
    to_char(#span, 'HH24')
    twice(#input:text)`,
  date: `#time::date`,
  time: `
    #time + #span
    #date::timestamptz
    #input:time::moment
    date_trunc('day', #time)
    #time at time zone 'UTC'
    to_timestamp(#int)`,
  span: `
    #time - #time
    #span * #int
    make_interval(days => #int)`,
  bytes: `
    #bytes || #bytes
    convert_to(#text, 'UTF8')`,
  texts: `
    array[#text, #text]
    #texts || #text
    #texts || #texts
    string_to_array(#text, ',')
    #moods::text[]`,
  moods: `
    array[#mood]
    enum_range(#mood)`,
  json: `
    jsonb_build_object('a', #input:U)
    #json || #input:json
    jsonb_set(#json, '{a}', #input:json)
    case when #bool then jsonb_build_object('a', #U) else jsonb_build_object('a', #U, 'b', #text) end
    case when #bool then jsonb_build_object('kind', 'x', 'a', #int) else jsonb_build_object('kind', 'y', 'b', #U) end
    coalesce(to_jsonb(#row), jsonb_build_object('id', #int))
    jsonb_build_array(jsonb_build_object('a', #int), jsonb_build_object('a', #int, 'b', #U))
    jsonb_build_object('f', #float, 'n', #num, 't', #time)
    jsonb_build_object('__proto__', #U, 'constructor', #int, 'a b', #text)
    jsonb_build_object()`,
  any: `
    #input:json::json
    array[#input:json]
    array[#float::float4]
    array[#text::letter]
    array[#time::moment]
    #time::time
    int4range(#int, null)`,
};

const OWN_AGGREGATES = {
  float: `
    sum(#float) #filter
    avg(#float) #filter`,
  big: `max(#big) #filter`,
  time: `max(#time) #filter`,
  texts: `array_agg(#text) #filter`,
  moods: `array_agg(#mood) #filter`,
};

const OWN_SET_RETURNING = {
  int: `unnest(#input:ints)`,
  text: `unnest(#input:texts)`,
  mood: `unnest(#moods)`,
};

const COMMANDS = `
  values (#input:U, #input:int), (#U, #int)
  table @ limit #input:int
  truncate @
  lock table @
  analyze @
  refresh materialized view @
  set local application_name = #input:text
  select set_config('application_name', #input:text, true) as x
  notify changed, #input:text
  select pg_notify('changed', #input:text) as x
  call double(#input:int)
  explain select * from @ where #bool
  show timezone`;

/** The Postgres grammar, with inputs and with the types on which drivers differ. */
export function postgresApplicationGrammar(
  version: number,
): ApplicationGrammar {
  const base = finiteGrammar(version);
  const scalars = withTemplates(base.scalars, version, INPUT_SCALARS);
  return {
    ...base,
    prelude: [
      ...base.prelude,
      "create procedure double(inout n int) language sql as 'select n * 2'",
      "create domain moment as timestamptz",
      "create domain document as jsonb",
      "create domain flag as bool",
      "create domain labels as text[]",
      "create function twice(int) returns int language sql immutable as 'select $1 * 2'",
      "create function twice(text) returns text language sql immutable as 'select $1 || $1'",
    ],
    types: {
      ...base.types,
      bool: { ...base.types.bool, declared: ["bool", "bool", "flag"] },
      json: { ...base.types.json, declared: ["jsonb", "jsonb", "document"] },
      big: typed("int8", ["0", "1", "9007199254740993"]),
      float: typed("float8", ["0", "1.5", "NaN", "-Infinity"], "float4"),
      time: typed(
        "timestamptz",
        ["2020-01-01 00:00Z", "2021-06-30 12:30:00.5Z"],
        "timestamp",
        "moment",
      ),
      span: typed("interval", ["0", "1 day", "1 mon 02:00:00.5"]),
      bytes: typed("bytea", ["", "a", "\\x00ff"]),
      uuid: typed("uuid", [UUID, UUID.replace("a", "b")]),
      texts: typed("text[]", ["{}", "{a}", '{a,"b c"}'], "labels", "letter[]"),
      moods: typed("mood[]", ["{}", "{calm}", "{calm,busy}"]),
    },
    scalars: withTemplates(scalars, version, OWN_SCALARS),
    aggregates: withTemplates(base.aggregates, version, OWN_AGGREGATES),
    setReturning: withTemplates(base.setReturning, version, OWN_SET_RETURNING),
    tableFunctions: [
      ...base.tableFunctions,
      {
        template: "unnest(#input:ints, #input:texts) @ (a, b)",
        columns: { a: "int", b: "text" },
      },
      {
        template: "jsonb_to_record(#input:json) @ (a int, b text)",
        columns: { a: "int", b: "text" },
      },
    ],
    commands: templates(version, { any: COMMANDS }).any,
    inputs: {
      ...INPUT_TYPES,
      num: {
        declared: ["number", "string"],
        texts: ["1", "1.5"],
        numbers: [0, 1, 1.5],
      },
      big: { ...INPUT_TYPES.int, declared: ["number", "bigint", "string"] },
      float: { declared: ["number"], texts: ["1.5"], numbers: [0, 1.5, -2] },
      date: { declared: ["Date", "string"], texts: ["2020-01-01", "infinity"] },
      time: {
        declared: ["Date", "Date", "string"],
        texts: ["2020-01-01T00:00:00Z", "infinity"],
      },
      span: { declared: ["string"], texts: ["1 day", "PT1H"] },
      uuid: { declared: ["string"], texts: [UUID] },
      mood: { declared: [MOOD, "'calm'", "string"], texts: MOODS },
      moods: { declared: [`(${MOOD})[]`, "string[]"], texts: MOODS },
      ints: {
        ...INPUT_TYPES.int,
        declared: ["number[]", "number[]", "(number | null)[]", "bigint[]"],
      },
      texts: { declared: ["string[]", "string[]", "(string | null)[]"] },
      json: {
        declared: [
          "{ a: number }",
          "{ a: number | null; b: string[] }",
          "{ a: number }[]",
          "number[]",
          "string",
          "number",
          "boolean",
        ],
        texts: ['{"a": 1}', "[]", "null", '"x"'],
      },
    },
  };
}
