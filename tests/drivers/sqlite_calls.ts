import type { TsType } from "../../core/types/ts_type.ts";
import { typeOfValue } from "./type_of_value.ts";

/** A statement with a column named `value`, and the arguments that follow it. It is JSON, so it can leave Deno. */
export interface Call {
  sql: string;
  /** Here `"<date>"` stands for `SQLITE_VALUES.date`, and so on. */
  args: unknown[];
}

/** The type of what a call returned, or the error that it threw. */
export type Outcome = TsType | string;

/** One way to run a statement on a driver, which gives its rows. */
export type Way = (sql: string, args: unknown[]) => unknown;

class Wrapper {
  toString(): string {
    return "a";
  }
  toJSON(): string {
    return "a";
  }
}

/** Values of each kind. What comes before a `_` is the kind's key in `Encoding.refuses`. */
export const SQLITE_VALUES: Record<string, unknown> = {
  string: "a",
  number: 1.5,
  bigint: 1n,
  boolean: true,
  boolean_false: false,
  date: new Date(0),
  bytes: new Uint8Array([1]),
  bytes_buffer: new ArrayBuffer(1),
  array: ["a"],
  array_numbers: [1],
  object: { a: 1 },
  instance: new Wrapper(),
  instance_view: new Float32Array(1),
  null: null,
  undefined: undefined,
};

function revive(value: unknown): unknown {
  if (typeof value === "string") {
    return value.startsWith("<") ? SQLITE_VALUES[value.slice(1, -1)] : value;
  }
  if (Array.isArray(value)) return value.map(revive);
  return value && typeof value === "object"
    ? Object.fromEntries(
      Object.entries(value).map(([key, field]) => [key, revive(field)]),
    )
    : value;
}

/** For each way, what came of each call. */
export async function makeCalls(
  calls: Call[],
  ways: Way[],
): Promise<Outcome[][]> {
  const runs: Outcome[][] = [];
  for (const way of ways) {
    const outcomes: Outcome[] = [];
    for (const { sql, args } of calls) {
      try {
        const rows = await way(sql, args.map(revive));
        outcomes.push(typeOfValue((rows as { value: unknown }[])[0].value));
      } catch (error) {
        outcomes.push(String(error));
      }
    }
    runs.push(outcomes);
  }
  return runs;
}
