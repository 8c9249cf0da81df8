import type { SchemaStatement } from "@safeql/adapters/internal/input";
import { createdBy, useOf } from "./created_names.ts";

/**
 * Adds those files that the tool leaves out and its migrations cannot do without: someone applies them
 * by hand. Such a file creates what a migration uses, or only extensions, and nothing that one creates.
 * It goes before the first file that needs it.
 */
export function withNeededStrays(
  statements: SchemaStatement[],
  strays: SchemaStatement[][],
): SchemaStatement[] {
  if (strays.length === 0) return statements;
  const own = new Set(
    createdBy(statements).map(({ kind, name }) => `${kind} ${name}`),
  );
  let all = statements;
  // From the last, since it may need the ones before it.
  for (const stray of strays.toReversed()) {
    const created = createdBy(stray);
    const keys = created.map(({ kind, name }) => `${kind} ${name}`);
    if (keys.length === 0 || keys.some((key) => own.has(key))) continue;
    const uses = created.map(useOf);
    const user = stray.every(({ text }) => /^create\s+extension\b/i.test(text))
      ? all[0]
      : all.find(({ text }) => uses.some((use) => use.test(text)));
    if (!user) continue;
    const index = all.findIndex(({ file }) => file === user.file);
    all = [...all.slice(0, index), ...stray, ...all.slice(index)];
    for (const key of keys) own.add(key);
  }
  return all;
}
