import type { Grammar, Type } from "../grammar/grammar.ts";
import type { Inputs } from "./inputs.ts";
import { Random } from "./random.ts";

export interface Column {
  /** Its name or, in a scope, the expression that reads it. */
  sql: string;
  type: Type;
}

/** A table, a view or a CTE. */
export interface Relation {
  name: string;
  columns: Column[];
  /** A table's unique keys, with those that prove nothing among them. */
  keys: Column[][];
  indexes?: Index[];
  /** With those that prove nothing among them. */
  foreignKeys?: ForeignKey[];
}

/** A unique index. In each form, `@` stands for its column. */
export interface Index {
  parts: { column: Column; form: string }[];
  predicate?: { column: Column; form: string };
}

export interface ForeignKey {
  own: Column[];
  target: Relation;
  columns: Column[];
}

/** What one statement is generated from. */
export interface Context {
  random: Random;
  grammar: Grammar;
  relations: Relation[];
  /** Templates that call the functions of the schema. */
  calls?: string[];
  /** The type of each parameter so far. Left out where there can be none. */
  parameters?: Type[];
  /** The values that an application passes. Only the end-to-end search has them. */
  inputs?: Inputs;
  /** How many names have been made up. */
  names: { count: number };
  /** How many more levels of subquery there may be. */
  nesting: number;
}

/** What an expression can read and call. */
export interface Scope {
  columns: Column[];
  /** The names of the sources. */
  rows: string[];
  /** What aggregates read, where they are allowed. */
  grouped?: Scope;
  windows?: boolean;
}

export const NO_SCOPE: Scope = { columns: [], rows: [] };

/** The context from which a seed's schema is built. */
export function seededContext(seed: number, grammar: Grammar): Context {
  const random = Random.of(seed);
  return { random, grammar, relations: [], names: { count: 0 }, nesting: 0 };
}

export function freshName({ names }: Context, prefix: string): string {
  return `${prefix}${++names.count}`;
}

/** A chance of what only the end-to-end search judges: an input, or a clause that may not plan. */
export function endToEnd(context: Context, probability: number): boolean {
  return context.inputs !== undefined && context.random.chance(probability);
}

/** A type that can be stored and compared. Integers and text come up most. */
export function someType({ random, grammar }: Context): Type {
  return random.pick(
    random.chance(0.5) ? ["int", "text"] : Object.keys(grammar.types),
  );
}

/** Columns are named for their types, so that any two with one name can be joined. */
export function namedColumns(types: Type[]): Column[] {
  return types.map((type, index) => {
    const count = types.slice(0, index + 1).filter((other) => other === type);
    return { sql: `${type}_${count.length}`, type };
  });
}

export function qualified(name: string, columns: Column[]): Column[] {
  return columns.map(({ sql, type }) => ({ sql: `${name}.${sql}`, type }));
}

export function listOf(columns: Column[]): string {
  return columns.map(({ sql }) => sql).join(", ");
}

export function joinScopes(...scopes: Scope[]): Scope {
  return {
    columns: scopes.flatMap(({ columns }) => columns),
    rows: scopes.flatMap(({ rows }) => rows),
  };
}
