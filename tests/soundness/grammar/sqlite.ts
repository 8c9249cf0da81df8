import { type Grammar, templates } from "./grammar.ts";
import { AGGREGATES, SCALARS, WINDOWS } from "./standard.ts";

const OWN_SCALARS = {
  T: `
    ifnull(#T, #T)
    iif(#bool, #T, #T)
    max(#T, #T)
    min(#T, #T)
    + #T
    likely(#T)
    #T collate nocase`,
  bool: `
    #U is #U
    #U is not #U
    #U notnull
    #U in ()
    #text glob #text
    #text = #text collate rtrim
    json_valid(#text)`,
  int: `
    #int / #int
    #int % #int
    #int & #int
    instr(#text, #text)
    unicode(#text)
    sign(#int)
    cast(#text as integer)
    abs(random() % 2)
    json_array_length(json_array(#U, #U))
    json_extract(json_object('a', #int), '$.a')
    unixepoch(#text)
    unixepoch(#time)`,
  num: `
    #num / #num
    #int / 2.0
    cast(#U as real)
    cast(#U as numeric)
    julianday(#text)
    julianday(#time, 'start of month')
    sqrt(#num)`,
  time: `
    date(#time)
    date(#text)
    date(#blank)
    date(#column:blank)
    datetime(#time, '+1 day', 'weekday 0')
    datetime(#time, #text)
    datetime(#time, case when #bool then '-1 hour' else 'soon' end)
    time(#time)
    strftime('%Y-%m-01', #time)
    strftime('%Y-%d-%m', #time)
    date('2020-13-01')
    substr(current_date, 1, 0) || '2020-01-01'`,
  text: `
    typeof(#U)
    quote(#U)
    hex(#U)
    printf('%s', #U)
    printf('%d items', #int)
    date(#text)
    date('now', '-1 day')
    strftime('%Y', #text)
    strftime('%F %H', #time)
    strftime('%Q', #time)
    strftime(#text, #time)
    timediff(#time, #time)
    substr(#text, #int, #int)
    ltrim(#text, #text)
    json_object('a', #U)
    json_array(#U, #int)
    json_set('{}', '$.a', #U)
    json_object('a', #text) ->> 'a'
    json_object('a', #text) -> 'b'`,
};

const OWN_AGGREGATES = {
  T: `max(#T) #filter`,
  num: `total(#num) #filter`,
  text: `
    group_concat(#U) #filter
    group_concat(distinct #text) #filter
    json_group_array(#U) #filter
    json_group_object('k', #U) #filter`,
};

const OWN_WINDOWS = {
  num: `total(#num) #filter #over`,
  text: `
    group_concat(#text) #filter #over
    json_group_array(#U) #over`,
};

/** Such a column would make a number of text such as '1'. */
const DATE_COLUMN = { sql: "text", stored: "ifnull(datetime(@), 'never')" };

export const SQLITE: Grammar = {
  dialect: "sqlite",
  version: 0,
  prelude: [],
  types: {
    int: {
      sql: "integer",
      declared: ["integer", "integer", "int", "bigint"],
      literals: ["0", "1", "2", "3"],
    },
    text: {
      sql: "text",
      declared: ["text", "text", "text", "varchar(9)", "text collate nocase"],
      literals: ["'a'", "'b'", "'A'", "''", "'1'", "'01'", "'2020-01-01'"],
    },
    bool: {
      sql: "integer",
      declared: ["boolean", "integer"],
      literals: ["true", "false"],
    },
    num: {
      sql: "real",
      declared: ["real", "real", "numeric", "decimal(5, 1)", ""],
      literals: ["0.0", "1.0", "1.5", "-2.5"],
    },
    time: {
      ...DATE_COLUMN,
      declared: [
        "datetime",
        "date",
        "timestamp",
        "datetime default (datetime('2020-01-01'))",
        "datetime default (1000 * unixepoch('2020-01-01'))",
        "text",
      ],
      literals: ["'2020-01-01'", "'2021-06-30 12:30:00'"],
    },
    // Columns that look like dates, but whose schema does not promise one.
    blank: {
      ...DATE_COLUMN,
      declared: ["datetime default ''", "date default '0000-00-00'", "dated"],
      literals: ["'2020-01-01'", "''", "'never'"],
    },
  },
  scalars: templates(0, SCALARS, OWN_SCALARS),
  aggregates: templates(0, AGGREGATES, OWN_AGGREGATES),
  windows: templates(0, WINDOWS, OWN_WINDOWS),
  setReturning: {},
  tableFunctions: [
    {
      template: "json_each(json_array(#int, #int)) @",
      columns: { key: "int", value: "int", type: "text" },
    },
    {
      template: `json_each('["a", "b"]') @`,
      columns: { key: "int", value: "text", atom: "text" },
    },
    {
      template: "json_each(json_quote(#int)) @",
      columns: { key: "int", value: "int", fullkey: "text" },
    },
    {
      template: "json_tree(json_object('a', #text)) @",
      columns: { key: "text", atom: "text", parent: "int", path: "text" },
    },
  ],
};
