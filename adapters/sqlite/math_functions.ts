import {
  callMathFunction,
  MATH_FUNCTIONS,
} from "@safeql/client/internal/math_functions";
import type { Database } from "./load_driver.ts";

/**
 * Deno's SQLite is built without the maths functions, which the client adds to it. Here each takes a
 * fixed number of arguments, so that a wrong number fails as the query is prepared.
 */
export function addMathFunctions(database: Pick<Database, "function">): void {
  const options = {
    deterministic: true,
    varargs: false,
    useBigIntArguments: true,
  };
  for (const [name, forms] of Object.entries(MATH_FUNCTIONS)) {
    for (const form of forms) {
      const call = (...args: unknown[]): unknown =>
        callMathFunction(name, form, args);
      // The driver takes the number of arguments from `length`.
      Object.defineProperty(call, "length", { value: form.length });
      database.function(name, options, call);
    }
  }
}
