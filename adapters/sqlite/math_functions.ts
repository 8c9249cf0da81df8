import type { Database } from "./load_driver.ts";

const { acos, acosh, asin, asinh, atan, atan2, atanh, ceil, cos, cosh } = Math;
const { exp, floor, log10, log2, pow, sin, sinh, sqrt, tan, tanh, trunc } =
  Math;

type MathFunction = (...args: number[]) => number;

const FUNCTIONS: [string, MathFunction][] = [
  ...Object.entries({ acos, acosh, asin, asinh, atan, atan2, atanh }),
  ...Object.entries({ cos, cosh, sin, sinh, tan, tanh }),
  ...Object.entries({ ceil, ceiling: ceil, floor, trunc }),
  ...Object.entries({ exp, ln: Math.log, log2, log10, pow, power: pow, sqrt }),
  ["log", log10],
  ["log", (base, x) => Math.log(x) / Math.log(base)],
  ["mod", (x, y) => x % y],
  ["degrees", (x) => x * 180 / Math.PI],
  ["radians", (x) => x * Math.PI / 180],
  ["pi", () => Math.PI],
];

/**
 * Deno's SQLite is built without the maths functions, which nearly every other has. A project's
 * queries must get the same answers whichever runtime checks them.
 */
export function addMathFunctions(database: Pick<Database, "function">): void {
  for (const [name, compute] of FUNCTIONS) {
    const call = (...args: unknown[]): number | null => {
      const numbers = args.map((arg) =>
        typeof arg === "number" || (typeof arg === "string" && arg.trim())
          ? Number(arg)
          : NaN
      );
      const result = numbers.some(isNaN) ? NaN : compute(...numbers);
      return isNaN(result) ? null : result;
    };
    // The driver takes the number of arguments from `length`.
    Object.defineProperty(call, "length", { value: compute.length });
    database.function(name, { deterministic: true, varargs: false }, call);
  }
}
