import {
  type ApplicationGrammar,
  templates,
  withTemplates,
} from "./grammar.ts";
import { SQLITE } from "./sqlite.ts";
import { INPUT_SCALARS, INPUT_TYPES } from "./standard_inputs.ts";

const OWN_SCALARS = {
  bool: `
    #column:U is #input:U
    #column:time > #input:time
    #column:int in (select value from json_each(#input:json))`,
  int: `
    length(#bytes)
    json_array_length(#json)
    json_array(#int, #int) ->> #input:int`,
  num: `
    ceil(#num)
    pow(#num, 2)
    round(#num, #input:int)`,
  text: `
    json_type(#json)
    json_extract(#json, '$.b')
    printf(#input:text, #U)`,
  time: `
    datetime(#input:time)
    datetime(#input:int, 'unixepoch')
    date(#time, '+1 day')`,
  bytes: `
    unhex(hex(#bytes))
    cast(#text as blob)
    substr(#bytes, 1, #int)`,
  json: `
    json(#json)
    json_object('a', #input:U)
    json_patch(#json, #json)
    json_insert(#json, '$.b', #U)`,
};

const COMMANDS = `
  values (#input:U, #input:int), (#U, #int)
  analyze @
  pragma table_info(@)
  pragma user_version
  pragma user_version = #input:int
  select * from pragma_table_info(#input:text)
  explain query plan select * from @ where #bool`;

/** The SQLite grammar, with inputs and with the types that a client converts. */
export const SQLITE_APPLICATION: ApplicationGrammar = {
  ...SQLITE,
  types: {
    ...SQLITE.types,
    bytes: {
      sql: "blob",
      declared: ["blob"],
      literals: ["x''", "x'61'", "x'00ff'"],
    },
    json: {
      sql: "text",
      declared: ["text", "json"],
      literals: ["'[]'", "'[1,2]'", `'{"a":1,"b":"x"}'`],
    },
  },
  scalars: withTemplates(
    withTemplates(SQLITE.scalars, 0, INPUT_SCALARS),
    0,
    OWN_SCALARS,
  ),
  tableFunctions: [
    ...SQLITE.tableFunctions,
    {
      template: "json_each(#input:json) @",
      columns: { value: "int", type: "text" },
    },
  ],
  commands: templates(0, { any: COMMANDS }).any,
  inputs: {
    ...INPUT_TYPES,
    num: { declared: ["number"], texts: ["1.5"], numbers: [0, 1, 1.5, -2.5] },
    time: { declared: ["Date", "string"], texts: ["2020-01-01"] },
    blank: { declared: ["string"], texts: ["2020-01-01", ""] },
    json: { declared: ["string"], texts: ["[]", "[1,2]", '{"a":1}'] },
  },
};
