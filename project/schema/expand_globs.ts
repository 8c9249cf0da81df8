import { dirname, sep } from "node:path";
import { matchesName } from "@safeql/core/internal/config";
import { SetupError } from "@safeql/core/internal/describe";
import { listFiles } from "../files/list_files.ts";
import { filesUnder } from "../files/read_folder.ts";
import { statOf } from "../files/stat_of.ts";

const MAGIC = /[*?[{]|[+@!]\(/;
const SKIPPED = /^\.|^node_modules$/;
const SCHEMA_FILE = /\.(?:(?:pg|p)?sql|[mc]?[jt]sx?)$/i;
const NOT_SCHEMA = /\.(?:test|spec|d)\.\w+$|_test\.\w+$|[\\/]\.[^\\/]*$/;

/** The files that some paths and globs name, each once and in the list's order. Throws `SetupError`. */
export function expandGlobs(patterns: string[]): string[] {
  return [...new Set(patterns.flatMap(expand))];
}

/** The folders in which a new file may match a glob. */
export function globFolders(pattern: string): string[] {
  if (!isGlob(pattern)) return [];
  const root = globRoot(pattern);
  return pattern.slice(root.length + 1).includes(sep)
    ? listFiles(root).folders
    : [root];
}

function isGlob(pattern: string): boolean {
  return MAGIC.test(pattern) && !statOf(pattern);
}

/** The folder in which all that a glob names lies. */
function globRoot(pattern: string): string {
  let root = dirname(pattern);
  // A folder may have brackets in its name, as a route has.
  while (MAGIC.test(root) && !statOf(root)) root = dirname(root);
  return root;
}

function expand(pattern: string): string[] {
  if (!isGlob(pattern)) return [pattern];
  const root = globRoot(pattern);
  const fromRoot = (path: string): string =>
    path.slice(root.length).replaceAll(sep, "/").replace(/^\//, "");
  const glob = fromRoot(pattern);
  const files = filesUnder(
    root,
    glob.includes("/") || glob.includes("**") ? SKIPPED : /^/,
  )
    .filter((file) =>
      SCHEMA_FILE.test(file) && !NOT_SCHEMA.test(file) &&
      matchesName(glob, fromRoot(file))
    );
  if (files.length === 0) {
    throw new SetupError(
      "This glob matches no SQL file or script. Correct it in the config.",
      { file: pattern },
    );
  }
  return files.sort(new Intl.Collator("en", { numeric: true }).compare);
}
