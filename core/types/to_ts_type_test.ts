import assert from "node:assert/strict";
import {
  arrayOf,
  nullable,
  required,
  scalar,
  typeOptions,
} from "../../tests/support/value_types.ts";
import { printType, toParameterType, toRowType, toTsType } from "./mod.ts";

const print = (shape, options) =>
  printType(toTsType(required(shape), typeOptions(options)));
const fields = (types) =>
  Object.entries(types).map(([name, type]) => ({ name, type }));
const row = (types, options, transform) =>
  printType(toRowType(fields(types), typeOptions(options), transform));
const json = (shape) => ({
  kind: "json",
  name: "jsonb",
  content: required(shape),
});
const record = (types) => ({
  kind: "record",
  name: "record",
  fields: fields(types),
});
const literal = (value, type, source = "constant") => ({
  kind: "literal",
  value,
  base: scalar(type),
  source,
});
const overriding = (types, columns = {}) => ({ overrides: { types, columns } });
const MOOD = {
  kind: "enum",
  schema: "app",
  name: "mood",
  labels: ["calm", "busy"],
};

function assertMapping(table, describe) {
  for (const [type, names] of Object.entries(table)) {
    for (const name of names.split(" ")) {
      assert.equal(describe(scalar(name)), type, name);
    }
  }
}

Deno.test("without a driver, the mapping is SafeQL's", () => {
  assertMapping({
    number: "int2 int4 float4 float8 oid",
    string:
      "int8 numeric text varchar uuid time timetz interval inet money bit constructor",
    boolean: "bool",
    Date: "date timestamp timestamptz",
    any: "json jsonb bytea",
    void: "void",
  }, print);
  assert.equal(print(MOOD), "'calm' | 'busy'");
  assert.equal(print({ ...MOOD, labels: [] }), "never");
  assert.equal(print(scalar("int4", "score")), "number");
  assert.equal(print(arrayOf(nullable(MOOD))), "('calm' | 'busy' | null)[]");
  assert.equal(print(record({ a: required(MOOD) })), "string");
  assert.equal(print({ kind: "unknown" }), "unknown");
  assertMapping(
    { number: "integer real numeric", string: "text", Uint8Array: "blob" },
    (shape) => print(shape, { dialect: "sqlite" }),
  );
});

Deno.test("inside JSON, values have their JSON types, whatever the driver", () => {
  for (const driver of [undefined, "slonik", "pg"]) {
    assertMapping(
      {
        number: "int8 numeric",
        string: "timestamptz bytea interval",
        any: "jsonb",
      },
      (shape) => print(json(shape), { driver }),
    );
    const nested = arrayOf(required(record({
      moods: nullable(arrayOf(required(MOOD))),
      totals: required({ kind: "dictionary", value: nullable(scalar("int8")) }),
    })));
    assert.equal(
      print(json(nested), { driver }),
      "{ moods: ('calm' | 'busy')[] | null; totals: Record<string, number | null> }[]",
    );
  }
});

Deno.test("the @db/postgres preset has the facts known of that driver", () => {
  const options = { driver: "deno-postgres" };
  assertMapping({
    bigint: "int8",
    number: "int4 float4",
    string: "float8 numeric time interval oid money",
    Uint8Array: "bytea",
  }, (shape) => print(shape, options));
  assert.equal(print(arrayOf(required(scalar("int8"))), options), "bigint[]");
  assert.equal(print(arrayOf(required(MOOD)), options), "string");
});

Deno.test("an array of unknown elements may be one that the driver cannot split", () => {
  const array = arrayOf(required({ kind: "unknown" }));
  assert.equal(print(array), "unknown[]");
  assert.equal(print(array, { driver: "pg" }), "unknown[] | string");
});

Deno.test("inferLiterals chooses the constants that keep their value", () => {
  const constants = {
    s: required(literal("a", "text")),
    n: required(literal(1, "int4")),
    b: required(literal(true, "bool")),
    big: required(literal(1, "int8")),
    listed: required(literal("x", "text", "check")),
  };
  assert.equal(
    row(constants),
    "{ s: 'a'; n: number; b: boolean; big: string; listed: 'x' }",
  );
  assert.equal(
    row(constants, { inferLiterals: ["number", "boolean"] }),
    "{ s: string; n: 1; b: true; big: string; listed: 'x' }",
  );
  assert.equal(print(literal("2024-01-01", "date")), "Date");
  assert.equal(
    print({ kind: "union", members: [literal("a", "text"), scalar("text")] }),
    "string",
  );
});

Deno.test("nullAsUndefined and nullAsOptional change nullable fields alone", () => {
  const columns = {
    id: required(scalar("int4")),
    bio: nullable(scalar("text")),
  };
  assert.equal(row(columns), "{ id: number; bio: string | null }");
  assert.equal(
    row(columns, { nullAsUndefined: true }),
    "{ id: number; bio: string | undefined }",
  );
  assert.equal(
    row(columns, { nullAsOptional: true }),
    "{ id: number; bio?: string | null }",
  );
  assert.equal(
    row(columns, { nullAsOptional: true, nullAsUndefined: true }),
    "{ id: number; bio?: string | undefined }",
  );
  assert.equal(
    row({ nothing: nullable({ kind: "union", members: [] }) }),
    "{ nothing: null }",
  );
});

Deno.test("a field transform reaches JSON, and the last of two like names wins", () => {
  const columns = {
    userId: required(scalar("text")),
    user_id: required(scalar("int4")),
    meta: required(json(record({ is_new: required(scalar("bool")) }))),
  };
  assert.equal(
    row(columns, {}, "camel"),
    "{ userId: number; meta: { isNew: boolean } }",
  );
});

Deno.test("overrides.types finds a type by any of its names", () => {
  const cases = [
    [scalar("date"), { date: "LocalDate" }, "LocalDate"],
    [scalar("date"), { date: { parameter: "*Date", return: "Day" } }, "Day"],
    [scalar("int8"), { BIGINT: "number" }, "number"],
    [scalar("text", "email"), { text: "Text", email: "Email" }, "Email"],
    [MOOD, { mood: "Mood" }, "Mood"],
    [MOOD, { "mood": "Mood", "app.mood": "AppMood" }, "AppMood"],
    [arrayOf(nullable(scalar("int8"))), { int8: "A | B" }, "(A | B | null)[]"],
    [arrayOf(required(MOOD)), { "mood[]": "Set<Mood>" }, "Set<Mood>"],
    [scalar("text", "varchar(20)"), { varchar: "Short" }, "Short"],
    [scalar("toString"), {}, "string"],
    // No driver decodes a date that is inside JSON.
    [json(scalar("date")), { date: "LocalDate" }, "string"],
    [json(MOOD), { mood: "Mood" }, "Mood"],
  ];
  for (const [shape, types, expected] of cases) {
    assert.equal(print(shape, overriding(types)), expected);
  }
});

Deno.test("an override beats the driver's preset", () => {
  const moods = arrayOf(required(MOOD));
  assert.equal(
    print(moods, { driver: "pg", ...overriding({ "mood[]": "Mood[]" }) }),
    "Mood[]",
  );
  const emails = arrayOf(required(scalar("text", "email")));
  assert.equal(
    print(emails, { driver: "postgres-js", ...overriding({ email: "Email" }) }),
    "Email[]",
  );
});

Deno.test("overrides.columns follows origins, beats types, and keeps null and its module", () => {
  const value = {
    ...nullable(scalar("jsonb")),
    origins: [
      { schema: "public", table: "active", column: "prefs" },
      { schema: "public", table: "users", column: "settings" },
    ],
  };
  const type = (columns) =>
    toTsType(value, typeOptions(overriding({ jsonb: "Json" }, columns)));
  assert.equal(printType(type({ "users.other": "A" })), "Json | null");
  assert.equal(printType(type({ "public.users.settings": "A" })), "A | null");
  assert.equal(
    printType(type({ "users.settings": "A", "active.prefs": "B" })),
    "B | null",
  );
  assert.deepEqual(
    type({ "users.settings": { type: "A", from: "./a.ts" } }).members[0],
    { kind: "named", text: "A", from: "./a.ts" },
  );
});

Deno.test("a parameter takes what every client can send", () => {
  const options = typeOptions({ driver: "slonik", nullAsUndefined: true });
  const parameter = (value) => printType(toParameterType(value, options));
  assertMapping({
    "string | number | bigint": "int8",
    "Date": "timestamptz",
    "Uint8Array": "bytea",
    "unknown": "jsonb",
    "string": "interval",
  }, (shape) => parameter(required(shape)));
  assert.equal(
    parameter(nullable(arrayOf(required(MOOD)))),
    "('calm' | 'busy')[] | null",
  );
  assert.equal(parameter(required(literal("x", "text", "check"))), "'x'");
  const flag = toParameterType(
    required(scalar("numeric", "boolean")),
    typeOptions({ dialect: "sqlite" }),
  );
  assert.equal(printType(flag), "number | boolean");
});
