import process from "node:process";
import type { Driver } from "@safeql/core/internal/config";
import type { MemorySession } from "./memory_session.ts";

interface OptionalFunctions {
  /** The number of arguments of each, by its name. */
  arities: Record<string, number>;
  aggregate: boolean;
  /** Whether a driver's SQLite has them. Left out where that depends on the runtime, as for `node:sqlite`. */
  builtInto: Partial<Record<Driver, boolean>>;
}

/** Functions that only some builds of SQLite have. */
const OPTIONAL_FUNCTIONS: OptionalFunctions[] = [
  {
    arities: { median: 1 },
    aggregate: true,
    builtInto: {
      "better-sqlite3": true,
      "bun-sqlite": true,
      "deno-sqlite": false,
      "d1": false,
      "libsql": true,
      // Only its web build has it.
      "expo-sqlite": true,
    },
  },
  {
    arities: { percentile: 2, percentile_cont: 2, percentile_disc: 2 },
    aggregate: true,
    // libSQL lacks them on a local file, but a server may load them.
    builtInto: {
      "better-sqlite3": true,
      "bun-sqlite": true,
      "deno-sqlite": false,
      "d1": false,
      "expo-sqlite": false,
    },
  },
  {
    arities: { soundex: 1 },
    aggregate: false,
    builtInto: {
      "better-sqlite3": true,
      "bun-sqlite": false,
      "deno-sqlite": true,
      "d1": false,
      "libsql": true,
      "expo-sqlite": false,
    },
  },
];

/** Makes a session know the functions that the driver's SQLite has, and no others, whichever SQLite it runs on. */
export function matchDriver(session: MemorySession, driver: Driver): void {
  // On macOS, Bun uses the system's library.
  if (driver === "bun-sqlite" && process.platform === "darwin") return;
  for (const { arities, aggregate, builtInto } of OPTIONAL_FUNCTIONS) {
    for (const [name, arity] of Object.entries(arities)) {
      if (builtInto[driver] === false) {
        session.lacking.set(
          name,
          `The SQLite of the driver "${driver}" is built without it.`,
        );
      } else if (builtInto[driver] && !hasFunction(session, name)) {
        addStandIn(session, name, arity, aggregate);
      }
    }
  }
}

function hasFunction(session: MemorySession, name: string): boolean {
  return session.query(
    "select 1 from pragma_function_list where name = ?",
    name,
  )
    .length > 0;
}

/** A query is only prepared, so all that matters of a function is its name and arguments. */
function addStandIn(
  { database }: MemorySession,
  name: string,
  arity: number,
  aggregate: boolean,
): void {
  // The driver takes the number of arguments from `length`. An aggregate's first is its state.
  const call = Object.defineProperty(() => "", "length", {
    value: arity + Number(aggregate),
  });
  if (aggregate) {
    database.aggregate(name, { start: "", step: call, inverse: call });
  } else database.function(name, { deterministic: true, varargs: false }, call);
}
