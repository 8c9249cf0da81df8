import { type Dirent, readdirSync } from "node:fs";
import { sep } from "node:path";

/** A folder's entries, by name. None if it cannot be read, as another user's database volume cannot. */
export function entriesOf(dir: string): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true }).sort((a, b) =>
      a.name < b.name ? -1 : 1
    );
  } catch {
    return [];
  }
}

/** The path of a folder's entry. `join` would normalise it, which is much of the time that a listing takes. */
export function inFolder(dir: string, name: string): string {
  return dir.endsWith(sep) ? dir + name : dir + sep + name;
}

/** The regular files under a folder, less the subfolders whose names match `skipped`. Links are not followed. */
export function filesUnder(dir: string, skipped?: RegExp): string[] {
  return entriesOf(dir).flatMap((entry) => {
    const path = inFolder(dir, entry.name);
    if (!entry.isDirectory()) return entry.isFile() ? [path] : [];
    return skipped?.test(entry.name) ? [] : filesUnder(path, skipped);
  });
}
