import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { AGGREGATES } from "../../core/sqlite/functions/aggregate_functions.ts";
import { SCALAR_FUNCTIONS } from "../../core/sqlite/functions/scalar_functions.ts";
import { violation } from "../../tests/soundness/fit/violation.ts";
import { CASE_SCHEMA, openSqlite } from "../../tests/support/sqlite_engines.ts";
import { addMathFunctions } from "./math_functions.ts";

const engine = await openSqlite("definitions", CASE_SCHEMA);
const database = new DatabaseSync(":memory:");
addMathFunctions(database);

const EDGES = [
  ...["null", "0", "-1", "0.5", "''", "'a'", "x''", "'[]'", "'$'"],
  ...["1", "2", "-0.0", "9223372036854775807", "-9223372036854775807", "1e100"],
  ...[
    "' '",
    "'%'",
    "'é😀'",
    "char(0)",
    "'1'",
    "'now'",
    "'null'",
    "x'00'",
    "x'ff'",
  ],
  ...[`'{"a":null}'`, "'$.a'", "'$[0]'"],
];
/** With more arguments, fewer of the edge values are tried in each place. */
const EDGES_TRIED = [0, EDGES.length, 15, 9];

function argumentLists(count, edges = EDGES.slice(0, EDGES_TRIED[count])) {
  if (count === 0) return [[]];
  return argumentLists(count - 1, edges).flatMap((head) =>
    edges.map((edge) => [...head, edge])
  );
}

/** Checks each query against its real rows, and says how many SQLite could run. */
async function check(queries) {
  let ran = 0;
  for (const sql of queries) {
    let rows;
    try {
      const statement = database.prepare(sql);
      statement.setReturnArrays(true);
      statement.setReadBigInts(true);
      rows = statement.all();
    } catch {
      continue;
    }
    const [answer] = await engine.describe([{ sql, parameters: [] }]);
    assert.equal(violation(answer, rows, "sqlite"), undefined, sql);
    ran++;
  }
  return ran;
}

/** The numbers of arguments, up to three, that this SQLite's function takes. */
function arities(name, tail = "") {
  return [0, 1, 2, 3].filter((count) => {
    try {
      return database.prepare(`select ${name}(${Array(count).fill(1)})${tail}`);
    } catch {
      return false;
    }
  });
}

/** Each call is also a condition, which must not prove a null argument to be otherwise. */
function withNarrowing(call, args) {
  const hidden = args.map((arg) => arg === "null" ? "v" : arg);
  return [
    `select ${call(args)}`,
    ...args.includes("null")
      ? [
        `select v from (select nullif(1, 1) as v) where (${
          call(hidden)
        }) notnull`,
      ]
      : [],
  ];
}

Deno.test("scalar functions are as listed, on edge values", async () => {
  const needsFullText = /^(bm25|highlight|snippet|offsets|matchinfo)$/;
  for (const name of SCALAR_FUNCTIONS.keys()) {
    if (needsFullText.test(name)) continue;
    const queries = arities(name).flatMap((count) => argumentLists(count))
      .flatMap((args) => withNarrowing((list) => `${name}(${list})`, args));
    assert.ok(await check(queries) > 0, name);
  }
});

Deno.test("operators and casts are as listed, on edge values", async () => {
  const binary = "+ - * / % & | << >> || -> ->> = < is and or like glob";
  const calls = [
    ...binary.split(" ").map((op) => [2, ([a, b]) => `(${a}) ${op} (${b})`]),
    ...["-", "+", "~", "not"].map((op) => [1, ([a]) => `${op} (${a})`]),
    ...["integer", "real", "numeric", "text", "blob", "date", ""].map((
      type,
    ) => [1, ([a]) => `cast(${a} as ${type})`]),
  ];
  for (const [count, call] of calls) {
    const queries = argumentLists(count).flatMap((args) =>
      withNarrowing(call, args)
    );
    assert.ok(await check(queries) > 0, call(["a", "b"]));
  }
});

Deno.test("aggregates and window functions are as listed, on edge values", async () => {
  const frames = [
    "()",
    "(rows current row)",
    "(rows between 1 preceding and 1 preceding)",
  ];
  for (const name of AGGREGATES.keys()) {
    const counts = arities(name, " over ()");
    // Few builds have the percentile functions.
    if (/^(median|percentile)/.test(name) && counts.length === 0) continue;
    const queries = counts.flatMap((count) =>
      argumentLists(
        count,
        count < 2 ? EDGES : ["1", ...EDGES.slice(0, count < 3 ? 6 : 4)],
      )
    ).flatMap((args) => [
      `select ${name}(${args})`,
      `select ${name}(${args}) where 0`,
      ...frames.map((frame) =>
        `select ${name}(${args}) over ${frame} from (values (1), (2), (3))`
      ),
    ]);
    assert.ok(await check(queries) > 0, name);
  }
});

Deno.test("the dates and formats that are taken to be valid are so", async () => {
  const times = [
    "now",
    "1900-01-01",
    "2000-02-31",
    "7999-12-31 23:59:59.999Z",
    "2020-01-01T00:00",
  ];
  const modifiers = [
    ...[
      "+99 years",
      "-999 months",
      "9999.5 days",
      "-999999 hours",
      "+1 MINUTE",
    ],
    ...["start of year", "weekday 6", "localtime", "utc", "subsec"],
  ];
  const calls = times.flatMap((time) =>
    modifiers.flatMap((modifier) => {
      const args = `'${time}'${`, '${modifier}'`.repeat(5)}`;
      return [
        ...["date", "time", "datetime", "julianday", "unixepoch"].map((name) =>
          `${name}(${args})`
        ),
        `strftime('%d%f%H%j%J%m%M%s%S%w%W%Y%%', ${args})`,
      ];
    })
  );
  for (const format of ["%s ", "%d", "%.0f", "%%", "%Q", "%s%x", "%.0d", "a"]) {
    calls.push(...EDGES.map((edge) => `printf('${format}', ${edge})`));
  }
  const sqls = calls.map((call) => `select ${call}`);
  assert.equal(await check(sqls), sqls.length);
  const answers = await engine.describe(
    sqls.map((sql) => ({ sql, parameters: [] })),
  );
  assert.deepEqual(
    sqls.filter((_, n) => answers[n].columns[0].type.nullable),
    [],
  );
});
