import type { Shape } from "../../core/describe/value_type.ts";
import { arrayOf, nullable, required, scalar } from "../support/value_types.ts";
import postgres from "./testdata/postgres_values.json" with { type: "json" };

/** SQL expressions, each with what the analyser knows of it. */
export type Samples = Record<string, Shape>;

export const POSTGRES_SCHEMA: string = postgres.schema;

const MOOD: Shape = {
  kind: "enum",
  schema: "public",
  name: "mood",
  labels: ["calm", "busy"],
};
const ROW: Shape = { kind: "record", name: "record", fields: [] };

/** The types whose shape is more than their name. */
const SHAPES: Samples = {
  '"char"': scalar("char"),
  "mood": MOOD,
  "temper": { ...MOOD, aliases: ["temper"] },
  "score": scalar("int4", "score"),
  "email": scalar("text", "email"),
  "moment": scalar("timestamptz", "moment"),
  "scores": {
    kind: "array",
    element: required(scalar("int4")),
    aliases: ["scores"],
  },
  "pair": { ...ROW, name: "pair" },
};

/** Each type alone, in an array, and in an array with a null. */
export const POSTGRES_SAMPLES: Samples = {
  ...Object.fromEntries(
    Object.entries(postgres.values).flatMap(([type, text]) => {
      const value = `'${text}'::${type}`;
      const shape = SHAPES[type] ?? scalar(type);
      return [
        [value, shape],
        [`array[${value}]`, arrayOf(required(shape))],
        [`array[${value}, null::${type}]`, arrayOf(nullable(shape))],
      ];
    }),
  ),
  "1::int8": scalar("int8"),
  "'0'::interval": scalar("interval"),
  "'empty'::int4range": scalar("int4range"),
  "'{}'::int4[]": arrayOf(required(scalar("int4"))),
  "pg_sleep(0)": scalar("void"),
  "row(1, 2)": ROW,
  "array[row(1, 2)]": arrayOf(required(ROW)),
};

export const SQLITE_SAMPLES: Samples = {
  "1": scalar("integer"),
  "1099511627776": scalar("integer"),
  "1.5": scalar("real"),
  "cast('2.5' as numeric)": scalar("numeric"),
  "'a'": scalar("text"),
  "json_object('a', 1)": scalar("text"),
  "x'00ff'": scalar("blob"),
};

/** Each type as `to_jsonb` gives it, which no driver changes. */
export const JSON_SAMPLES: Samples = Object.fromEntries(
  Object.entries(postgres.values).filter(([type]) => type !== "pair").map((
    [type, text],
  ) => [
    `to_jsonb('${text}'::${type})`,
    {
      kind: "json",
      name: "jsonb",
      content: required(SHAPES[type] ?? scalar(type)),
    },
  ]),
);
