import { memoize } from "@safeql/core/internal/text";

/** By code unit, since the order must not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Folder by folder, with digits read as numbers. */
export function compareByNumber(a: string, b: string): number {
  return compareLists(a.split("/"), b.split("/"), compareNames) ||
    compareText(a, b);
}

/** Folder by folder, as text. */
export function compareByText(a: string, b: string): number {
  return compareLists(a.split("/"), b.split("/"), compareText);
}

const DATE = /(?<=^|\/)(?:19|20)\d\d[01]\d[0-3]\d\d{0,6}(?!\d)/g;

/** As `compareByNumber`, but a date is one whether or not it has a time: `20240101120000` < `20240315`. */
export function compareByDate(a: string, b: string): number {
  const [left, right] = [a, b].map((name) =>
    name.replace(DATE, (date) => date.padEnd(14, "0"))
  );
  return compareByNumber(left, right);
}

const partsOf = memoize((name: string) => {
  const stem = name.toLowerCase().replace(/(?:\.up)?\.[a-z]+$/, "");
  const version = /^v?(\d+(?:\.\d+)*)/.exec(stem)?.[1].split(".");
  return { version, runs: stem.match(/\d+|\D+/g) ?? [] };
});

/** By leading version (`1` < `1.2` < `1.10`), then by the rest, with digits read as numbers. */
function compareNames(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  return left.version && right.version &&
      compareVersions(left.version, right.version) ||
    compareLists(left.runs, right.runs, compareRuns);
}

export function compareVersions(a: string[], b: string[]): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const order = compareRuns(a[i] ?? "0", b[i] ?? "0");
    if (order) return order;
  }
  return 0;
}

function compareRuns(a: string, b: string): number {
  return a.length !== b.length && /^\d/.test(a) && /^\d/.test(b)
    ? Number(BigInt(a) - BigInt(b))
    : compareText(a, b);
}

function compareLists(
  a: string[],
  b: string[],
  compare: (a: string, b: string) => number,
): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = compare(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}
