import type { Driver } from "@safeql/core/internal/config";
import type { PlaceholderSyntax } from "@safeql/core/internal/template";
import type { TargetMatch } from "@safeql/plugin-utils";

/** How a function that takes SQL as text takes the rest. */
export interface CallShape {
  /**
   * Its values are a list or an object in the `second` argument, the `rest` of the arguments, or given
   * `later` to the statement that it returns. Left out, the code is read for which.
   */
  values?: "second" | "rest" | "later" | "none";
  /** Left out, the placeholders are the database's own. */
  syntax?: PlaceholderSyntax;
  /** Its type arguments, where `{type}` is the row. Left out, only a cast or a later call can give the row's type. */
  typeArguments?: string;
  /** The later call that runs the statement takes the row's type. */
  isTypedLater?: true;
  /** Its argument is a list of statements. */
  isBatch?: true;
}

/** What our own plugins say of a call or a template. */
export interface LibraryMatch extends TargetMatch {
  shape?: CallShape;
  /** Only the call's shape says that it is the library's, so its text must read as a statement. */
  isLikely?: true;
  /** A missing annotation is no error. */
  isOptional?: true;
}

/** The names that people give to a database, a connection or a transaction. */
export const USUAL_RECEIVER: RegExp =
  /^(?:\w*(?:db|database|pool|client|conn|connection|transaction|sql|sqlite)|t|tx|txn|trx|pg|knex|d1)(?:\(\))?$/i;

/** How each driver's `prepare` takes the row's type. */
export const PREPARED: Partial<Record<Driver, CallShape>> = {
  "better-sqlite3": { values: "later", typeArguments: "unknown[], {type}" },
  "bun-sqlite": { values: "later", typeArguments: "{type}, any[]" },
  "deno-sqlite": { values: "later", typeArguments: "{type}" },
  "node-sqlite": { values: "later" },
  "d1": { values: "later", isTypedLater: true },
  "expo-sqlite": { values: "later", isTypedLater: true },
};

/** How a function that only a target names is taken to work, going by its name and the driver. */
export function usualMatch(name: string, driver?: Driver): LibraryMatch {
  const prepares = /^prepare/.test(name) ||
    (name === "query" && driver === "bun-sqlite");
  if (prepares) {
    const shape = (driver && PREPARED[driver]) ?? PREPARED["better-sqlite3"];
    return { shape, multipleStatements: driver === "d1" };
  }
  const syntax = driver === "pg-promise"
    ? driver
    : name === "raw"
    ? "knex"
    : undefined;
  return {
    shape: { syntax, typeArguments: "{type}" },
    multipleStatements: true,
    rows: name === "queryArray" ? "tuple" : "object",
  };
}
