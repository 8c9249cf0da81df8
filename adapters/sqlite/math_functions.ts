import type { Database } from "./load_driver.ts";

type MathFunction = (...args: number[]) => number;

const AS_IN_JAVASCRIPT =
  "acos acosh asin asinh atan atan2 atanh ceil cos cosh exp floor pow sin sinh sqrt tan tanh trunc";

/** These leave an integer an integer. */
const ROUNDING = /^(ceil|ceiling|floor|trunc)$/;

const ln = (x: number): number => x > 0 ? Math.log(x) : NaN;

const FUNCTIONS: [string, MathFunction][] = [
  ...AS_IN_JAVASCRIPT.split(" ").map((name): [string, MathFunction] => [
    name,
    Reflect.get(Math, name),
  ]),
  ["ceiling", Math.ceil],
  ["power", Math.pow],
  ["ln", ln],
  ["log2", (x) => ln(x) / Math.LN2],
  ["log10", (x) => ln(x) / Math.LN10],
  ["log", (x) => ln(x) / Math.LN10],
  ["log", (base, x) => base > 1 ? ln(x) / ln(base) : NaN],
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
    const call = (...args: unknown[]): number | bigint | null => {
      if (typeof args[0] === "bigint" && ROUNDING.test(name)) return args[0];
      const numbers = args.map((arg) =>
        typeof arg === "number" || typeof arg === "bigint" ||
          (typeof arg === "string" && arg.trim())
          ? Number(arg)
          : NaN
      );
      const result = numbers.some(isNaN) ? NaN : compute(...numbers);
      return isNaN(result) ? null : result;
    };
    // The driver takes the number of arguments from `length`.
    Object.defineProperty(call, "length", { value: compute.length });
    database.function(name, {
      deterministic: true,
      varargs: false,
      useBigIntArguments: true,
    }, call);
  }
}
