import { SetupError } from "@safeql/core/internal/describe";
import { foldName } from "@safeql/core/internal/sqlite";
import type { Gap } from "../gaps/gap.ts";
import type { MemorySession } from "./memory_session.ts";

const DECLARATION =
  /^(aggregate )?(int|integer|bigint|boolean|real|float|double|numeric|text|varchar|blob|any)$/;

/**
 * Makes a session know the functions that a connection's `functions` lists, each with any number of
 * arguments. They give null, so the gap that this returns excuses the seed rows that call one. Throws `SetupError`.
 */
export function declareFunctions(
  { database, declared, lacking }: MemorySession,
  functions: Record<string, string>,
): Gap[] {
  for (const [name, written] of Object.entries(functions)) {
    const [, aggregate, type] =
      DECLARATION.exec(foldName(written).trim().replace(/\s+/g, " ")) ?? [];
    if (!type) {
      throw new SetupError(
        `functions.${name} is "${written}", which is not a SQLite type. Write "text", "integer", "real", "numeric", "blob" or "any", after "aggregate " if the function is one.`,
      );
    }
    const call = (): null => null;
    if (aggregate) {
      // With an inverse, it is a window function too.
      database.aggregate(name, {
        start: null,
        step: call,
        inverse: call,
        varargs: true,
      });
    } else {database.function(
        name,
        { deterministic: true, varargs: true },
        call,
      );}
    declared.set(foldName(name), { type, isAggregate: !!aggregate });
    lacking.delete(foldName(name));
  }
  const names = [...declared.keys()].map((name) => name.replace(/\W/g, "."));
  return names.length === 0 ? [] : [{
    cause: "a function of the application's cannot be run here",
    advice: "Check its entry in functions.",
    leftOut: [],
    members: `^(?:${names.join("|")})$`,
  }];
}
