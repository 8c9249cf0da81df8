import { basename, join } from "node:path";
import { textOfFile } from "../files/file_cache.ts";
import { entriesOf } from "../files/read_folder.ts";
import { isFolder } from "../files/stat_of.ts";

/** A script or a SQL file in a migrations folder. */
export interface FolderFile {
  /** From the folder, joined by `/`. */
  name: string;
  path: string;
  /** Absent for a SQL file. */
  script?: string;
}

const SCRIPT = /(?<!\.(?:d|test|spec))\.[mc]?[jt]s$/;
/** A migration names its `up`, or is all one export. */
const EXPORTS_MIGRATION =
  /\bexports\.up\b|\bexport\s[^;(=]*\bup\b|^\s*(?:async\s+)?up\s*[:(,]|[{,]\s*up\s*[:(,}]/m;
const MAX_DEPTH = 4;

/** What in a folder may be a migration. It is nothing unless there is a script, and then no file is read. */
export function listPrograms(folder: string): FolderFile[] {
  const names = namesIn(folder, "", MAX_DEPTH);
  const scripts = new Set(names.filter((name) => SCRIPT.test(name)));
  if (scripts.size === 0) return [];
  return names.flatMap((name): FolderFile[] => {
    const path = join(folder, name);
    if (name.endsWith(".sql")) return [{ name, path }];
    const isCompiled = /js$/.test(name) &&
      scripts.has(name.replace(/js$/, "ts"));
    if (!scripts.has(name) || isCompiled) return [];
    const script = textOfFile(path) ?? "";
    // Helpers, and the script that starts the tool, often lie beside the migrations.
    const isNumbered = /^\d/.test(name) || /^\d/.test(basename(name));
    return isNumbered || EXPORTS_MIGRATION.test(script)
      ? [{ name, path, script }]
      : [];
  });
}

function namesIn(root: string, folder: string, depth: number): string[] {
  return entriesOf(join(root, folder)).flatMap((entry) => {
    if (/^\.|^node_modules$/.test(entry.name)) return [];
    const name = folder + entry.name;
    const isNested = entry.isDirectory() ||
      (entry.isSymbolicLink() && isFolder(join(root, name)));
    if (!isNested) return [name];
    return depth > 0 ? namesIn(root, `${name}/`, depth - 1) : [];
  });
}
