import assert from "node:assert/strict";
import { type Client, sql } from "../../../client/mod.ts";
import type { Cases } from "./case.ts";

const HOSTILE = ['a"b', "c\\d", "it's", "NULL", "", " ", "{a,b}", "🙂\n"];

const quote = (text: string) => `'${text.replaceAll("'", "''")}'`;

/** For each type, values that a generated function takes for it, with the literal that each must equal. */
const VALUES: Record<string, [unknown, string][]> = {
  int2: [[-7, "-7"]],
  int4: [[2 ** 31 - 1, "2147483647"], [-0, "0"]],
  int8: [
    [2n ** 63n - 1n, "9223372036854775807"],
    [-(2n ** 63n), "-9223372036854775808"],
    ["4611686018427387905", "4611686018427387905"],
    [2 ** 53 - 1, "9007199254740991"],
    [7, "7"],
  ],
  float4: [[0.5, "0.5"], [NaN, "NaN"], [-Infinity, "-Infinity"]],
  float8: [
    [0.1 + 0.2, "0.30000000000000004"],
    [6.02e23, "6.02e23"],
    [NaN, "NaN"],
    [Infinity, "Infinity"],
  ],
  numeric: [
    ["12345678901234567890.123", "12345678901234567890.123"],
    // Bun declares it as a float8, of which Postgres keeps 15 digits.
    [123456.789012345, "123456.789012345"],
    [2 ** 53 - 1, "9007199254740991"],
    [NaN, "NaN"],
  ],
  bool: [[true, "t"], [false, "f"]],
  bytea: [
    [new Uint8Array([9, 0, 92, 255]).subarray(1), "\\x005cff"],
    [new Uint8Array(), ""],
  ],
  text: HOSTILE.map((text) => [text, text]),
  tone: [["low", "low"], ['a "b", \\', 'a "b", \\']],
  date: [["2024-02-29", "2024-02-29"]],
  interval: [["1 day", "P1D"]],
  timestamptz: [
    [new Date("2024-02-29T23:30:00.123Z"), "2024-02-29 23:30:00.123+00"],
    [new Date("1850-01-01T00:00:00Z"), "1850-01-01 00:00+00"],
    [new Date("0050-06-01T00:00:00Z"), "0050-06-01 00:00+00"],
    [new Date("-000043-03-15T12:00:00Z"), "0044-03-15 12:00+00 BC"],
    [new Date("+012345-01-01T00:00:00Z"), "12345-01-01 00:00+00"],
  ],
  jsonb: [[{ a: ['"', 1] }, '{"a": ["\\"", 1]}'], [
    { b: new Date(0) },
    '{"b": "1970-01-01T00:00:00.000Z"}',
  ]],
};

/** A column's type, the value to store in it, and SQL for what must be stored. */
type Column = [type: string, value: unknown, expected: string];

/** The type and a domain over it, an array of each, and a domain over an array. */
function columnsFor(type: string): Column[] {
  const values = VALUES[type].map(([value]) => value);
  const literals = VALUES[type].map(([, text]) => `${quote(text)}::${type}`);
  return [
    ...[type, `a_${type}`].flatMap((name) =>
      values.map((value, i): Column => [name, value, literals[i]])
    ),
    ...[`${type}[]`, `a_${type}[]`, `many_${type}`].flatMap((
      name,
    ): Column[] => [
      [name, values, `array[${literals}]`],
      [name, [null, values[0]], `array[null, ${literals[0]}]`],
      [name, [], `'{}'`],
    ]),
  ];
}

async function assertStored(client: Client, columns: Column[]): Promise<void> {
  const each = (text: (column: Column, i: number) => string) =>
    columns.map(text).join(", ");
  await client.run({
    sql: `drop table if exists sent; create table sent (${
      each(([type], i) => `c${i} ${type}`)
    }); insert into sent values (${each(([, , expected]) => expected)})`,
  });
  const read = each(([type], i) => `c${i}::text as "${i} ${type}"`);
  const expected = await client.all({ sql: `select ${read} from sent` });
  const stored = await client.all({
    sql: `insert into sent values (${
      each((_, i) => `$${i + 1}`)
    }) returning ${read}`,
    args: columns.map(([, value]) => value),
  });
  assert.deepEqual(stored, expected);
}

/** Every value that a generated function takes reaches Postgres intact. */
export const POSTGRES_VALUE_CASES: Cases = {
  ...Object.fromEntries(
    Object.keys(VALUES).map((type) => [
      `${type} is stored intact, also in domains and arrays`,
      async (client: Client) => {
        await client.run({
          sql: `
          drop type if exists tone cascade;
          create type tone as enum ('low', 'a "b", \\');
          drop domain if exists a_${type}, many_${type} cascade;
          create domain a_${type} as ${type};
          create domain many_${type} as ${type}[]`,
        });
        await assertStored(client, columnsFor(type));
      },
    ]),
  ),

  async "a Date means the same alone and in an array"(client) {
    for (const zone of ["UTC", "America/Los_Angeles"]) {
      await client.transaction(async (tx) => {
        await tx.run({ sql: `set local timezone = '${zone}'` });
        for (
          const day of [new Date(2024, 0, 1), new Date(2024, 0, 1, 23, 59)]
        ) {
          const rows = await tx.sql`select
            ${day}::date = any(${[day]}::date[]) as date,
            ${day}::timestamp = any(${[null, day]}::timestamp[]) as timestamp`;
          assert.deepEqual(rows, [{ date: true, timestamp: true }], zone);
        }
      });
    }
  },

  async "a Date means the same in a domain as in its base type"(client) {
    await client.run(sql`
      drop domain if exists day, moment cascade;
      create domain day as date; create domain moment as timestamp`);
    for (const at of [new Date(2024, 0, 1), new Date(2024, 0, 1, 23, 59)]) {
      const rows = await client.sql`select
        ${at}::day = ${at}::date and (${[at]}::day[])[1] = ${at}::date as day,
        ${at}::moment = ${at}::timestamp
          and (${[at]}::moment[])[1] = ${at}::timestamp as moment`;
      assert.deepEqual(rows, [{ day: true, moment: true }]);
    }
  },

  async "a value is not changed by being sent"(client) {
    const value = Object.freeze([Object.freeze(new Date(0))]);
    await client.all(sql`select ${value}::timestamptz[] is null`);
    assert.deepEqual(Reflect.ownKeys(value[0]), []);
  },
};
