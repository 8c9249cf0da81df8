import type { Fingerprint } from "../diagnostics/fingerprint.ts";

/** Findings that a baseline knows, and how many of them one file has. */
export interface Entry extends Fingerprint {
  count: number;
}

export interface Marked {
  fingerprint?: Fingerprint;
}

export function entriesFor(findings: Marked[]): Entry[] {
  return findings.flatMap(({ fingerprint }) =>
    fingerprint ? [{ ...fingerprint, count: 1 }] : []
  );
}

export function countOf(entries: Entry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}

/**
 * Those of a file's findings that its entries hold back: of several that are alike, the first.
 * An entry also holds a finding that has only some of its subjects, and so was partly fixed.
 */
export function heldBack<Finding extends Marked>(
  findings: Finding[],
  entries: Entry[] = [],
): Set<Finding> {
  const unused = new Map<string, Entry[]>();
  for (const entry of entries) {
    const [key, copy] = [keyOf(entry), { ...entry }];
    if (!unused.get(key)?.push(copy)) unused.set(key, [copy]);
  }
  const held = new Set<Finding>();
  for (const isExact of [true, false]) {
    for (const finding of findings) {
      if (!finding.fingerprint || held.has(finding)) continue;
      const { subjects } = finding.fingerprint;
      const entry = unused.get(keyOf(finding.fingerprint))?.find((it) =>
        it.count > 0 && subjects.every((one) => it.subjects.includes(one)) &&
        (!isExact || it.subjects.length === subjects.length)
      );
      if (!entry) continue;
      entry.count--;
      held.add(finding);
    }
  }
  return held;
}

/** The words after a query's digest are only for people. */
function keyOf({ query, kind }: Fingerprint): string {
  return `${query.split(" ", 1)[0]} ${kind}`;
}
