import type { Dialect } from "../../../core/sql/mod.ts";

/** The name of a type in a grammar. `any` is for results that cannot be compared or stored. */
export type Type = string;

/**
 * SQL with holes, under the type of its result. Those under `T` serve for every type.
 *
 * | Hole | Filled with |
 * | --- | --- |
 * | `#int` | An expression of that type. `T` is the result's type, and `U` one other |
 * | `#column:int`, `#literal:int` | A column, or a constant |
 * | `#query:int`, `#one:int` | A query of one column, and one that yields at most one row |
 * | `#input:int`, `#list:int` | A value that the application passes, and a bracketed list of them after IN |
 * | `#row` | The name of a source |
 * | `#filter`, `#over` | An optional FILTER, and a window |
 */
export type Templates = Record<Type, string[]>;

export interface TypeGrammar {
  /** The name to cast to. */
  sql: string;
  /** What columns are declared as. `@` stands for the column's name. */
  declared: string[];
  /** Makes any value, `@`, one that a column of the type keeps as it is. The default is a cast. */
  stored?: string;
  /** Few, so that joins and conditions match. */
  literals: string[];
}

/** A function in FROM. `@` in its template stands for its alias. */
export interface TableFunction {
  template: string;
  columns: Record<string, Type>;
}

export interface Grammar {
  dialect: Dialect;
  /** Postgres's major version. */
  version: number;
  /** Statements that make what the rest refers to. */
  prelude: string[];
  types: Record<Type, TypeGrammar>;
  scalars: Templates;
  aggregates: Templates;
  windows: Templates;
  /** For a select list. */
  setReturning: Templates;
  tableFunctions: TableFunction[];
}

/** What an application passes for a type. */
export interface InputGrammar {
  /** The TypeScript types that an inline query may declare it with. */
  declared: string[];
  /** The strings and numbers that the type takes. */
  texts?: string[];
  numbers?: number[];
}

/** A grammar for the end-to-end search. */
export interface ApplicationGrammar extends Grammar {
  inputs: Record<Type, InputGrammar>;
  /** Templates of whole statements. `@` stands for a table, a view, or a name that is neither. */
  commands: string[];
}

/** Adds templates, in the form that `templates` reads, to a table. */
export function withTemplates(
  table: Templates,
  version: number,
  more: Record<Type, string>,
): Templates {
  const all = { ...table };
  for (const [type, lines] of Object.entries(templates(version, more))) {
    all[type] = [...table[type] ?? [], ...lines];
  }
  return all;
}

/** Joins tables that have a template a line. One that ends in `-- 16` needs that version. */
export function templates(
  version: number,
  ...tables: Record<Type, string>[]
): Templates {
  const all: Templates = {};
  for (const [type, text] of tables.flatMap(Object.entries)) {
    for (const line of text.trim().split("\n")) {
      const [template, since = 0] = line.trim().split(" -- ");
      if (Number(since) <= version) (all[type] ??= []).push(template);
    }
  }
  return all;
}
