import type { Target } from "@safeql/core/internal/config";
import type { FileReport, QueryNote } from "@safeql/project/internal";

/** How much of the SQL that a run found was checked. */
export interface Coverage {
  checked: number;
  /** Those that a target claims, and the literals that none does. */
  unchecked: Unchecked[];
  /** How many files have any. */
  files: number;
}

export interface Unchecked extends QueryNote {
  file: string;
  /** What would claim it. */
  target?: Target;
}

/** A literal that one file writes, and another sends, is counted where it is sent. */
export function coverageOf(reports: FileReport[]): Coverage {
  const used = new Set(reports.flatMap(({ uses }) => uses));
  const unchecked = reports.toSorted((a, b) => a.file < b.file ? -1 : 1)
    .flatMap(({ file, skipped, unclaimed }) =>
      [
        ...skipped,
        ...unclaimed.filter(({ offset }) => !used.has(`${file}:${offset}`)),
      ]
        .sort((a, b) => a.line - b.line).map((note) => ({ ...note, file }))
    );
  const files = [...reports.filter(({ checked }) => checked > 0), ...unchecked];
  return {
    checked: reports.reduce((sum, { checked }) => sum + checked, 0),
    unchecked,
    files: new Set(files.map(({ file }) => file)).size,
  };
}

/** The same cause together, the commonest first. */
export function byCause(unchecked: Unchecked[]): Unchecked[][] {
  const groups = new Map<string, Unchecked[]>();
  for (const it of unchecked) {
    if (!groups.has(it.reason)) groups.set(it.reason, []);
    groups.get(it.reason)!.push(it);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** One target for statements that share a tag or a call. It asks for annotations only if most have them. */
export function targetFor(group: Unchecked[]): Target | undefined {
  const targets = group.flatMap(({ target }) => target ?? []);
  if (targets.length === 0) return undefined;
  const { requireTypeAnnotations: _, ...all }: Target = Object.assign(
    {},
    ...targets,
  );
  const lacking = targets.filter((it) => it.requireTypeAnnotations === false);
  return lacking.length * 2 >= targets.length
    ? { ...all, requireTypeAnnotations: false }
    : all;
}

/** An object of plain values as a config would have it, on one line. */
export function objectText(object: object): string {
  const fields = Object.entries(object).map(([key, value]) =>
    `${key}: ${
      typeof value === "object" ? objectText(value) : JSON.stringify(value)
    }`
  );
  return `{ ${fields.join(", ")} }`;
}
