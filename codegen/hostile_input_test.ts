import assert from "node:assert/strict";
import process from "node:process";
import * as fc from "fast-check";
import type { ValueType } from "@safeql/core/internal/describe";
import {
  describeQueryFile,
  readQueryFile,
} from "@safeql/core/internal/query_file";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import { GeneratedProject } from "../tests/support/generated_project.ts";
import { type OutputSettings, queryModule, tablesModule } from "./internal.ts";
import { requestsOf } from "../tests/support/query_requests.ts";

const SEED = Number(process.env.SEED ?? 1);
const CASES = Number(process.env.CASES ?? 30);

const AWKWARD = [
  ...`class default then sql query Params Result z v type parse values placeholders mapRow Client Object
  Error Promise Date JSON Record Money Buffer params client row rows string number any unknown never object
  symbol keyof infer readonly unique asserts abstract declare namespace module async of get is undefined
  NaN constructor toString __proto__ 1st a? + @ ... [string] ? first_name é 名前 😀 a-b */ \${x} \` " ' \\
  @ts-expect-error deno-lint-ignore`.split(/\s+/),
  "two words",
  "line\nbreak",
  "\u2028\u00a0\u202e\t",
];
const word = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.stringMatching(/^[a-z][a-z_]{0,11}$/),
  fc.stringMatching(/^[a-z][a-z_]{12,70}$/),
);
const text = fc.array(word, { minLength: 1, maxLength: 3 })
  .map((words) => words.join(" "));
const name = fc.oneof({ arbitrary: word, weight: 4 }, text);
const identifier = word.filter((it) => /^[\p{L}_]+$/u.test(it));

const scalar = (name: string) => ({ kind: "scalar", name });
const fieldsOf = <T>(type: fc.Arbitrary<T>, minLength = 0) =>
  fc.uniqueArray(fc.record({ name, type }), {
    minLength,
    maxLength: 4,
    selector: ({ name }) => name.replaceAll("_", "").toLowerCase(),
  });
const { value } = fc.letrec((tie) => ({
  value: fc.record({ shape: tie("shape"), nullable: fc.boolean() }),
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      ..."int4 int8 text bool timestamptz date bytea jsonb money interval point void"
        .split(" ").map(scalar),
    ),
    fc.uniqueArray(name, { minLength: 1, maxLength: 5 })
      .map((labels) => ({ kind: "enum", schema: "s", name: "e", labels })),
    fc.record({ kind: fc.constant("array"), element: tie("value") }),
    fc.record({ kind: fc.constant("dictionary"), value: tie("value") }),
    fc.record({
      kind: fc.constant("union"),
      members: fc.array(tie("shape"), { maxLength: 3 }),
    }),
    fieldsOf(tie("value")).map((fields) => ({
      kind: "json",
      name: "jsonb",
      content: {
        shape: { kind: "record", name: "r", fields },
        nullable: false,
      },
    })),
  ),
})) as { value: fc.Arbitrary<ValueType> };

const clause = fc.oneof(
  text.map((it) => `'${it.replaceAll("'", "''")}'`),
  text.map((it) => `/* ${it.replaceAll("*/", "")} */\n  `),
  identifier.map((it) => `a = :${it}`),
  identifier.map((it) => `(:${it}_q? is null or a = :${it}_q)`),
  identifier.map((it) => `a in (:${it}_list)`),
  fc.tuple(identifier, identifier).map(([a, b]) => `a = :${a}_object.${b}`),
  fieldsOf(identifier, 1).map((columns) =>
    `(${columns.map(({ name }) => quoteIdentifier(name))}) values :${
      columns[0].type
    }_rows`
  ),
);
const query = fc.record({
  label: word.filter((it) => /^[^\s*]+$/.test(it)),
  comment: fc.array(text, { maxLength: 2 }),
  clauses: fc.array(clause, { maxLength: 4 }),
  parameterTypes: fc.array(value, { minLength: 1, maxLength: 3 }),
  columns: fieldsOf(value, 1),
  rowCount: fc.constantFrom("one", "at most one", "many", "none"),
});
const settings = fc.record({
  validator: fc.constantFrom(
    undefined,
    "zod",
    "zod-mini",
    "valibot",
    "arktype",
  ),
  prettyErrors: fc.boolean(),
  casing: fc.constantFrom("preserve", "camel"),
  dialect: fc.constantFrom("postgres", "postgres", "sqlite"),
  driver: fc.constantFrom(undefined, "pg", "bun"),
  sync: fc.boolean(),
  nullAsUndefined: fc.boolean(),
  nullAsOptional: fc.boolean(),
}).map((chosen): OutputSettings => {
  const { dialect, driver, nullAsUndefined, nullAsOptional } = chosen;
  const money = { return: "Money", from: "./money.ts" };
  return {
    ...chosen,
    sync: chosen.sync && dialect === "sqlite",
    importExtension: ".ts",
    clientModule: "@safeql/client",
    customStyle: false,
    specifierOf: (from) => from,
    types: {
      dialect,
      driver: dialect === "postgres" ? driver : undefined,
      overrides: { types: { money }, columns: {} },
      nullAsUndefined,
      nullAsOptional,
      inferLiterals: ["string"],
    },
  };
});

/** A query file, and the module for it if the file is valid. The engine's part is played by random types. */
const module = fc.tuple(
  name,
  fc.boolean(),
  fc.array(query, { minLength: 1, maxLength: 2 }),
  settings,
).map(([fileName, labelled, queries, settings]) => {
  const { dialect } = settings.types;
  const source = queries.map(({ label, comment, clauses }) =>
    (labelled || queries.length > 1 ? `/** @name ${label} */\n` : "") +
    comment.map((line) => `-- ${line.replaceAll("\n", " ")}\n`).join("") +
    `select ${clauses.join(" ")};\n`
  ).join("\n");
  const file = readQueryFile(source, `${fileName}.sql`, dialect);
  const answers = requestsOf(file).map(({ parameters }, index) => {
    const { parameterTypes, columns, rowCount } = queries[index];
    return {
      kind: "query" as const,
      parameters: parameters.map((_, n) => ({
        type: parameterTypes[n % parameterTypes.length],
      })),
      columns: rowCount === "none" ? [] : columns,
      rowCount,
    };
  });
  const described = describeQueryFile(source, file, answers, {
    dialect,
    generate: settings,
  });
  if (described.problems.length > 0) return undefined;
  const text = queryModule(described.queries, settings);
  assert.equal(queryModule(described.queries, settings), text);
  return text;
}).filter((text) => text !== undefined);

const tables = fc.tuple(
  fc.array(
    fc.record({
      schema: name,
      name,
      visible: fc.boolean(),
      columns: fieldsOf(value),
    }),
    { maxLength: 5 },
  ),
  settings,
).map(([relations, settings]) => tablesModule(relations, [], settings));

Deno.test("whatever the names, comments and types, modules pass every tool and load", async () => {
  const texts = [
    ...await fc.sample(module, { seed: SEED, numRuns: CASES }),
    ...await fc.sample(tables, { seed: SEED, numRuns: CASES / 6 }),
  ];
  const names = texts.map((_, index) => `m${index}.ts`);
  using project = new GeneratedProject({
    "money.ts": "export type Money = { cents: number };\n",
    "load.ts": names.map((name) => `import "./${name}";\n`).join(""),
    ...Object.fromEntries(names.map((name, index) => [name, texts[index]])),
  });
  await project.assertClean(names);
  const { code, stderr } = await project.deno("run", "load.ts");
  assert.equal(code, 0, stderr);
});
