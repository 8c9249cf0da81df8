import type { Driver } from "../config/connection.ts";

/** How a SQLite driver matches the values of a call to a statement's placeholders. */
export interface Binding {
  /** The keys that it reads from an object: `id`, or `:id` as the SQL has it. Left out, it takes no object. */
  keys?: "bare" | "prefixed" | "either";
  /** It throws on a key that the statement does not have. */
  refusesOtherKeys?: true;
  /** Values given by position also fill named placeholders. */
  fillsNames?: true;
  /** It takes `?1` for a name, whose key is `1`. */
  namesNumbers?: true;
  /** An array among the arguments gives its elements as values. */
  opensArrays?: true;
}

/** What some driver accepts, for a function that may be on any. */
const LENIENT: Binding = {
  keys: "either",
  fillsNames: true,
  opensArrays: true,
};

/** tests/drivers/bindings_test.ts checks these against the drivers. */
const DRIVERS: Partial<Record<Driver, Binding>> = {
  "better-sqlite3": { keys: "bare", namesNumbers: true, opensArrays: true },
  "node-sqlite": { keys: "either", refusesOtherKeys: true },
  "bun-sqlite": LENIENT,
  // A bare key fills only `:id`, not `@id` or `$id`.
  "deno-sqlite": { ...LENIENT, refusesOtherKeys: true },
  "d1": { fillsNames: true },
  "libsql": LENIENT,
  "expo-sqlite": { keys: "prefixed", fillsNames: true, opensArrays: true },
};

export function bindingOf(driver: Driver | undefined): Binding {
  return (driver && DRIVERS[driver]) ?? LENIENT;
}
