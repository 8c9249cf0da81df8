import type { Type } from "../grammar/grammar.ts";
import type { Column, Context } from "./context.ts";

/** What an application passes to a statement. The statement's text has a mark in its place. */
export type Input =
  | { form: "value" | "list"; type: Type; nullable: boolean }
  | { form: "rows"; columns: Column[] };

export interface Inputs {
  all: Input[];
  /** The chance that a leaf of an expression is an input. */
  density: number;
  /** The chance that an input has no cast, so that the statement or the driver must decide its type. */
  openness: number;
}

/** A mark, with the index of its input. A list's takes in the IN before it. */
export const MARK = /(?:(not )?in )?«(\d+)»/g;

/** With more, nearly every statement would have one that the check refuses. */
const MOST_INPUTS = 5;

export function wantsInput({ inputs, random }: Context): boolean {
  return inputs !== undefined && inputs.all.length < MOST_INPUTS &&
    random.chance(inputs.density);
}

/** One value, which may be one that the statement already has. */
export function input(type: Type, context: Context): string {
  const { random, grammar } = context;
  const { all, openness } = context.inputs!;
  const earlier = all.findIndex((it) =>
    it.form === "value" && it.type === type
  );
  const mark = earlier >= 0 && random.chance(0.25)
    ? `«${earlier}»`
    : add({ form: "value", type, nullable: random.chance(0.2) }, context);
  if (random.chance(openness)) return mark;
  const { sql } = grammar.types[type];
  return grammar.dialect === "postgres" && random.chance(0.8)
    ? `${mark}::${sql}`
    : `cast(${mark} as ${sql})`;
}

/** What follows IN. */
export function listInput(type: Type, context: Context): string {
  const nullable = context.random.chance(0.1);
  return add({ form: "list", type, nullable }, context);
}

/** What follows the table's name in an INSERT. */
export function rowsInput(columns: Column[], context: Context): string {
  return add({ form: "rows", columns }, context);
}

function add(input: Input, { inputs }: Context): string {
  return `«${inputs!.all.push(input) - 1}»`;
}
