import type { RowCount } from "../../../core/describe/mod.ts";
import type { TsType } from "../../../core/types/mod.ts";
import type { InputGrammar } from "../grammar/grammar.ts";
import type { DriverName } from "./drivers.ts";

export const VALIDATORS = ["zod", "zod-mini", "valibot", "arktype"] as const;

/** An inline query on our client or on the driver's own tag, or a generated function with or without a validator. */
export type Way = "client" | "raw" | "generated" | typeof VALIDATORS[number];

/** One statement written one way, and what the check made of it. Plain data, since another process runs it. */
export interface Trial {
  index: number;
  way: Way;
  /** As the user wrote it. */
  source: string;
  /** Why the check did not pass it. */
  refusal?: string;
  /** The module that exports its function. A query file that was refused has none. */
  module?: string;
  /** An object type with a field for each input. */
  params: TsType;
  /** What suits each input, or each column of a set of rows, by its name. */
  suits: Record<string, InputGrammar>;
  /** Absent if it has no result columns. */
  row?: TsType;
  /** Only a generated function claims one. */
  rowCount?: RowCount;
}

/** What a process is given to run. */
export interface Job {
  seed: number;
  driver: DriverName;
  /** A database that has the schema, or else the statements that make it. */
  database: string | string[];
  /** The folder from which better-sqlite3 can be required. */
  packages?: string;
  trials: Trial[];
}

/** What came of one call. A `fault` breaks the property, unless the check had refused the statement. */
export type Outcome =
  | { kind: "ran"; rows: number }
  | { kind: "data" | "excused"; reason: string }
  | { kind: "fault"; reason: string; values: string };

export function isInline(way: Way): boolean {
  return way === "client" || way === "raw";
}

export function functionName(index: number): string {
  return `q${index}`;
}

export function inputName(number: number): string {
  return `p${number}`;
}
