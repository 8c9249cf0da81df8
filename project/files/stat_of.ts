import { type Stats, statSync } from "node:fs";
import { dirname } from "node:path";

/** What is at a path, if anything that can be seen is. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** When a path last changed. One that is missing may have gone when its folder last changed. */
export function changedAt(path: string): number {
  const stats = statOf(path);
  // Deno rounds `ctime` down to the second.
  if (stats) return Math.max(stats.mtimeMs, stats.ctimeMs);
  return dirname(path) === path ? 0 : changedAt(dirname(path));
}
