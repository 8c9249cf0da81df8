/** What registering uses of `DatabaseSync`. */
export interface TakesFunctions {
  function(
    name: string,
    options: {
      deterministic: boolean;
      varargs: boolean;
      useBigIntArguments: boolean;
    },
    call: (...args: unknown[]) => number | bigint | null,
  ): unknown;
}

type MathFunction = (...args: number[]) => number;

const AS_IN_JAVASCRIPT =
  "acos acosh asin asinh atan atan2 atanh ceil cos cosh exp floor sin sinh sqrt tan tanh trunc";

/** These leave an integer an integer. */
const ROUNDING = /^(ceil|ceiling|floor|trunc)$/;

const ln = (x: number): number => x > 0 ? Math.log(x) : NaN;
const log10 = (x: number): number => x > 0 ? Math.log10(x) : NaN;
/** JavaScript's gives NaN where C's gives 1. */
const pow = (x: number, y: number): number =>
  x === 1 || x === -1 && Math.abs(y) === Infinity ? 1 : x ** y;

/** Each name's forms, which differ in their number of arguments. */
export const MATH_FUNCTIONS: Record<string, MathFunction[]> = {
  ...Object.fromEntries(
    AS_IN_JAVASCRIPT.split(" ").map((
      name,
    ) => [name, [Reflect.get(Math, name)]]),
  ),
  ceiling: [Math.ceil],
  pow: [pow],
  power: [pow],
  ln: [ln],
  log2: [(x) => x > 0 ? Math.log2(x) : NaN],
  log10: [log10],
  log: [log10, (base, x) => base > 1 ? ln(x) / ln(base) : NaN],
  mod: [(x, y) => x % y],
  degrees: [(x) => x * (180 / Math.PI)],
  radians: [(x) => x * (Math.PI / 180)],
  pi: [() => Math.PI],
};

/** Adds SQLite's maths functions, which Deno's build lacks, except those whose names are `taken`. */
export function addMathFunctions(
  database: TakesFunctions,
  taken: string[],
): void {
  const skipped = new Set(taken.map((name) => name.toLowerCase()));
  for (const [name, forms] of Object.entries(MATH_FUNCTIONS)) {
    if (skipped.has(name)) continue;
    // SQLite prefers a fixed number of arguments, which would hide a function that the application adds later.
    database.function(name, {
      deterministic: true,
      varargs: true,
      useBigIntArguments: true,
    }, (...args) => {
      const compute = forms.find(({ length }) => length === args.length);
      // It must not throw: Deno's `all` would then never return.
      return compute ? callMathFunction(name, compute, args) : null;
    });
  }
}

/** Applies one form of a function to SQL values, whose integers are bigints. */
export function callMathFunction(
  name: string,
  compute: MathFunction,
  args: unknown[],
): number | bigint | null {
  const numbers = args.map(toNumeric);
  const [first] = numbers;
  if (typeof first === "bigint" && ROUNDING.test(name)) return first;
  if (numbers.includes(null)) return null;
  const result = compute(...numbers.map(Number));
  return Number.isNaN(result) ? null : result;
}

/** Text counts if all of it is a decimal number. */
function toNumeric(value: unknown): number | bigint | null {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value !== "string") return null;
  const [, text] =
    /^[ \t-\r]*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)[ \t-\r]*$/i.exec(
      value,
    ) ?? [];
  if (text === undefined) return null;
  if (/[.e]/i.test(text)) return Number(text);
  const integer = BigInt(text);
  return BigInt.asIntN(64, integer) === integer ? integer : Number(text);
}
