import {
  type Grammar,
  templates,
  type TypeGrammar,
  withTemplates,
} from "./grammar.ts";
import { AGGREGATES, SCALARS, WINDOWS } from "./standard.ts";

const OWN_SCALARS = {
  T: `
    greatest(#T, #T)
    least(#T, #T)
    sometimes(#T)
    (row(#T, #U)).f1`,
  bool: `
    #int = any (#ints)
    #int <> all (#ints)
    #int < any (array[#int, #int])
    #U > all (#query:U)
    #U <= any (#query:U)
    #bool is unknown
    #row is null
    #row is not null
    row(#U, #int) is null
    row(#U, #int) is not null
    row(#U, #int) is distinct from row(#U, #int)
    num_nonnulls(#column:U, #column:int) = 1
    num_nulls(#column:U, #column:int) = 0
    #text ~ 'a'
    #text ilike #text
    #text < #text collate "POSIX"
    #ints @> #ints
    #json ? 'a'
    #json @> #json
    #json @? '$.a'
    #text is json -- 16`,
  int: `
    cardinality(#ints)
    array_length(#ints, 1)
    (#ints)[#int]
    (array[#int, #int])[1]
    array_position(#ints, #int)
    strpos(#text, #text)
    num_nulls(#U, #int)
    floor(random() * 2)::int
    jsonb_array_length(jsonb_build_array(#U))
    (jsonb_build_object('a', #int) ->> 'a')::int
    #date - #date`,
  num: `
    #int::numeric
    extract(year from #date)
    extract(month from #date)
    extract(month from age(#date, #date))
    date_part('dow', #date::timestamptz)::numeric`,
  text: `
    #json ->> 'a'
    #json ->> 0
    #json #>> '{a}'
    jsonb_typeof(#json)
    #mood::text
    #text::varchar(1)
    format('%s', #U)
    left(#text, #int)
    split_part(#text, #text, 1)
    substring(#text from 'a')
    (regexp_match(#text, '(a)|(b)'))[1]
    array_to_string(#ints, #text)
    quote_nullable(#U)
    to_char(#date, 'YYYY')
    to_char(#date, 'YYYY')
    to_char(#date, #text)
    to_char(#date, case when #bool then 'YYYY' else '' end)
    #date::timestamp::time::text
    json_value(#json, '$.a') -- 17`,
  date: `
    #date + #int
    current_date
    (#date - interval '1 month')::date
    (#date + #int * interval '1 day')::date
    to_timestamp(#int)::date
    make_date(2020, 1, 1 + abs(#int) % 9)
    date_trunc('month', #date)::date`,
  ints: `
    array[#int::int, #int::int]
    array(select x::int from (#query:int) q (x))
    #ints || #ints
    #ints || #int::int
    array_prepend(#int::int, #ints)
    array_remove(#ints, null)
    array_remove(#ints, #int::int)
    array_replace(#ints, #int::int, #int::int)
    array_positions(#ints, #int::int)
    (#ints)[1:#int]
    #ints::int8[]::int[]`,
  json: `
    to_jsonb(#U)
    to_jsonb(#any)
    to_jsonb(#row)
    jsonb_build_object('a', #U, 'b', #text)
    jsonb_build_object('a', #any)
    jsonb_build_object('a', #json, 'a', #U)
    jsonb_build_object(coalesce(#text, 'a'), #U)
    jsonb_build_array(#U, #int)
    #json || #json
    #json - 'a'
    #json -> 'a'
    #json -> 0
    (#json)['a']
    jsonb_strip_nulls(#json)
    jsonb_set(jsonb_build_object('a', #U), '{b}', #json)
    json_build_object('a', #U)::jsonb
    json_object('a': #U, 'b': #int absent on null returning jsonb) -- 16
    json_array(#U, #int returning jsonb) -- 16
    json_query(#json, '$.a') -- 17`,
  any: `
    #row
    row(#U, #int)
    row_to_json(#row)
    row_to_json(row(#U, #int))
    to_json(#U)
    json_build_object('a', #U, 'b', #any)
    json_build_array(#U, #any)
    #json::json
    array[#U, #U]
    array(#query:U)
    array_to_json(array[#U])
    array[array[#int], array[#int]]
    string_to_array(#text, #text)
    regexp_match(#text, '(a)|(b)')
    (#one:any)
    (select json_agg(q) from (#query:U) q)`,
};

/** Dates that may be infinite. A column is of type `endless` only where its schema says that it may be. */
const INFINITIES = {
  endless: `
    #date
    #endless + #int
    forever()
    ('-' || 'infinity')::date
    to_timestamp(('in' || 'finity')::float8)::date
    (#date + ('in' || 'finity')::float8 * interval '1 day')::date -- 17
    date_trunc('year', #endless)::date`,
  date: `
    coalesce(#column:date, #endless)
    greatest(#date, #endless)`,
  text: `
    to_char(#endless, 'YYYY')
    to_char(#column:endless, 'YYYY')
    #endless::timestamptz::timetz::text`,
  num: `extract(month from #endless)`,
};

const ENDLESS: TypeGrammar = {
  sql: "date",
  declared: [
    "open_end",
    "date default 'infinity'",
    "date default '-infinity'::timestamp",
    "date check (@ >= '-infinity')",
    "date check (@ <= 'infinity')",
  ],
  literals: ["'2020-01-01'::date", "'infinity'::date", "forever()"],
};

const OWN_AGGREGATES = {
  T: `
    (array_agg(#T) #filter)[1]
    mode() within group (order by #T) #filter
    any_value(#T) #filter -- 16`,
  bool: `
    bool_and(#bool) #filter
    bool_or(#bool) #filter`,
  num: `
    stddev(#num) #filter
    var_pop(#num) #filter
    (percentile_cont(0.5) within group (order by #num) #filter)::numeric`,
  mood: `max(#mood) #filter`,
  date: `
    min(#date) #filter
    (date '2020-01-01' + avg(age(#date, #date)) #filter)::date`,
  ints: `
    array_agg(#int::int) #filter
    array_agg(distinct #int::int) #filter`,
  json: `
    jsonb_agg(#U) #filter
    jsonb_agg(#json order by #int) #filter
    jsonb_agg(#row) #filter
    jsonb_object_agg(coalesce(#text, 'a'), #U) #filter
    jsonb_agg_strict(#U) #filter -- 16
    json_arrayagg(#U returning jsonb) #filter -- 16`,
  any: `
    array_agg(#U) #filter
    array_agg(#row) #filter
    json_agg(#any) #filter
    json_object_agg('k', #any) #filter`,
};

const OWN_WINDOWS = {
  bool: `bool_or(#bool) #filter #over`,
  ints: `array_agg(#int::int) #filter #over`,
  json: `jsonb_agg(#U) #filter #over`,
};

const SET_RETURNING = {
  int: `
    unnest(#ints)
    generate_series(1, least(#int, 2))`,
  text: `
    regexp_split_to_table(#text, 'a')
    jsonb_array_elements_text(jsonb_build_array(#U))`,
  json: `jsonb_array_elements(jsonb_build_array(#U, #int))`,
};

const TABLE_FUNCTIONS: Grammar["tableFunctions"] = [
  { template: "unnest(#ints) @ (a)", columns: { a: "int" } },
  {
    template: "unnest(#ints, array[#text]) with ordinality @ (a, b, n)",
    columns: { a: "int", b: "text", n: "int" },
  },
  {
    template: "generate_series(1, least(#int, 2)) with ordinality @ (a, n)",
    columns: { a: "int", n: "int" },
  },
  {
    template: "rows from (generate_series(1, 2), lower(#text)) @ (a, b)",
    columns: { a: "int", b: "text" },
  },
  { template: "lower(#text) @ (a)", columns: { a: "text" } },
  {
    template: "jsonb_each(jsonb_build_object('a', #U)) @",
    columns: { key: "text", value: "json" },
  },
  {
    template: "jsonb_each_text(jsonb_build_object('a', #U)) @",
    columns: { key: "text", value: "text" },
  },
  {
    template: "jsonb_array_elements(jsonb_build_array(#json)) @",
    columns: { value: "json" },
  },
  {
    template:
      "jsonb_to_record(jsonb_build_object('a', #int)) @ (a int, b text)",
    columns: { a: "int", b: "text" },
  },
];

/** A type whose literals are casts of these values. Columns are declared as it, or as one of the others. */
export function typed(
  sql: string,
  values: string[],
  ...others: string[]
): TypeGrammar {
  const literals = values.map((value) => `'${value}'::${sql}`);
  return { sql, declared: [sql, ...others], literals };
}

export function postgresGrammar(version: number): Grammar {
  const { prelude, types, scalars, ...rest } = finiteGrammar(version);
  return {
    ...rest,
    prelude: [
      ...prelude,
      "create domain open_end as date default 'infinity'",
      "create function forever() returns date language plpgsql immutable as $$ begin return 'infinity'; end $$",
    ],
    types: {
      ...types,
      // Only the statement that writes such a value gets to read it.
      date: {
        ...types.date,
        stored: "greatest(@, forever())",
      },
      endless: ENDLESS,
    },
    scalars: withTemplates(scalars, version, INFINITIES),
  };
}

/** The grammar without infinite dates, which drivers cannot give as a `Date`. */
export function finiteGrammar(version: number): Grammar {
  return {
    dialect: "postgres",
    version,
    prelude: [
      "create type mood as enum ('calm', 'busy', 'away')",
      "create domain letter as text check (value in ('a', 'b'))",
      "create domain present as int not null",
      `create function sometimes(anyelement) returns anyelement language sql strict immutable
        as 'select $1 where length($1::text) % 2 = 0'`,
      `create function meddle() returns trigger language plpgsql as $$ begin
        if new.id % 2 = 0 then return null; end if; new.int_1 := null; return new; end $$`,
    ],
    types: {
      int: {
        sql: "int",
        declared: ["int", "int", "int", "smallint", "present"],
        literals: ["0", "1", "2", "3"],
      },
      text: typed("text", ["a", "b", "A", ""], "text", "varchar(9)", "letter"),
      bool: { sql: "bool", declared: ["bool"], literals: ["true", "false"] },
      num: typed("numeric", ["0", "1", "1.0", "1.5"]),
      date: typed("date", ["2020-01-01", "2021-06-30"]),
      mood: typed("mood", ["calm", "busy", "away"]),
      ints: typed("int[]", ["{}", "{1}", "{1,2}"]),
      json: typed("jsonb", ["null", "[]", '{"a": 1}', '{"a": null}', '["x"]']),
    },
    scalars: templates(version, SCALARS, OWN_SCALARS),
    aggregates: templates(version, AGGREGATES, OWN_AGGREGATES),
    windows: templates(version, WINDOWS, OWN_WINDOWS),
    setReturning: templates(version, SET_RETURNING),
    tableFunctions: TABLE_FUNCTIONS,
  };
}
