import { posix } from "node:path";

/** Files that undo a migration, whatever else is in the folder. */
const UNDO = [
  /(?:^|\.)(?:down|undo|rollback)\.sql$/i, // golang-migrate, sqlx, Diesel, yoyo
  /^\d+\.undo\./i, // Postgrator
  /^U\d[\d._]*(?:__|\.sql$)/, // Flyway
];

/** Names that undo or test a migration only if the matching name exists: `003_scale_down.sql` may not. */
const UNDO_BESIDE: [RegExp, string][] = [
  [/([-_])down(\.sql)$/i, "$1up$2"],
  [/(^|\/)down\//i, "$1up/"],
  [/(^|\/)(?:revert|verify)\//i, "$1deploy/"], // Sqitch
];

const FLYWAY_VERSIONED = /^([VB])(\d+(?:[._]\d+)*)(?:__|\.sql$)/;
const FLYWAY_CALLBACK = /^((?:before|after)[A-Z][A-Za-z]*)(?:__.*)?\.sql$/;

/**
 * Picks the migrations that go forward and puts them in order. Names are relative paths joined by
 * `/`. Those that `journal` lists keep its order among themselves.
 */
export function orderMigrations(names: string[], journal: string[]): string[] {
  const all = new Set(names.map((name) => name.toLowerCase()));
  const forward = names.filter((name) =>
    !UNDO.some((pattern) => pattern.test(posix.basename(name))) &&
    !UNDO_BESIDE.some(([pattern, twin]) =>
      pattern.test(name) && all.has(name.replace(pattern, twin).toLowerCase())
    )
  ).sort(comparePaths);

  const listed = new Set(journal.filter((name) => forward.includes(name)));
  const queue = [...listed];
  return inFlywayOrder(
    forward.map((name) => listed.has(name) ? queue.shift()! : name),
  );
}

/** Flyway goes by version whatever the folder, starts at the last baseline, and repeats `R__` files last. */
function inFlywayOrder(names: string[]): string[] {
  const files = names.map((name) => {
    const base = posix.basename(name);
    const [, prefix, version] = FLYWAY_VERSIONED.exec(base) ?? [];
    const kind = prefix ?? FLYWAY_CALLBACK.exec(base)?.[1] ??
      (base.startsWith("R__") ? "R" : "plain");
    return { name, base, kind, version: version?.split(/[._]/) ?? [] };
  });
  if (!files.some(({ kind }) => ["V", "B", "R"].includes(kind))) return names;

  const only = (wanted: string) =>
    files.filter(({ kind }) => kind === wanted)
      .sort((a, b) => compareVersions(a.version, b.version));
  const baseline = only("B").slice(-1);
  return [
    ...only("beforeMigrate"),
    ...only("plain"),
    ...baseline,
    ...only("V").filter(({ version }) =>
      baseline.every((start) => compareVersions(version, start.version) > 0)
    ),
    ...only("R").sort((a, b) => compareNames(a.base, b.base)),
    ...only("afterMigrate"),
  ].map(({ name }) => name);
}

function comparePaths(a: string, b: string): number {
  return compareLists(a.split("/"), b.split("/"), compareNames) ||
    compareText(a, b);
}

/** By leading version (`1` < `1.2` < `1.10`), then by the rest, with digits read as numbers. */
function compareNames(a: string, b: string): number {
  const [left, right] = [a, b].map((name) => {
    const stem = name.toLowerCase().replace(/(?:\.up)?\.sql$/, "");
    const version = /^v?(\d+(?:\.\d+)*)/.exec(stem)?.[1].split(".");
    return { version, runs: stem.match(/\d+|\D+/g) ?? [] };
  });
  return left.version && right.version &&
      compareVersions(left.version, right.version) ||
    compareLists(left.runs, right.runs, compareRuns);
}

function compareVersions(a: string[], b: string[]): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const order = compareRuns(a[i] ?? "0", b[i] ?? "0");
    if (order) return order;
  }
  return 0;
}

function compareRuns(a: string, b: string): number {
  return /^\d/.test(a) && /^\d/.test(b)
    ? Number(BigInt(a) - BigInt(b))
    : compareText(a, b);
}

/** By code unit, since the order must not depend on the machine's locale. */
function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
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
