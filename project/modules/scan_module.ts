import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isFile } from "../files/stat_of.ts";

/** A module of the user's and what it imports, as far as its text tells. */
export interface ModuleScan {
  /** The text of the module and of all that it reaches by relative imports; `undefined` for a missing file. */
  sources: Map<string, string | undefined>;
  /** The packages that those files import by name. */
  packages: Set<string>;
}

// A match inside a comment or string only adds a file to watch, so no parser is needed.
const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["'`]([^"'`\n]+)["'`]/g;
const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs", ".json"];

/** The files whose content decides what importing `file` gives: itself, then its relative imports. */
export function moduleFiles(file: string): string[] {
  return [...scanModule(file).sources.keys()];
}

export function specifiersIn(text: string): string[] {
  return [...text.matchAll(IMPORT)].map(([, specifier]) => specifier);
}

export function scanModule(file: string): ModuleScan {
  const scan: ModuleScan = { sources: new Map(), packages: new Set() };
  const files = new Set([file]);
  for (const path of files) {
    const text = isFile(path) ? readFileSync(path, "utf8") : undefined;
    scan.sources.set(path, text);
    for (const specifier of specifiersIn(text ?? "")) {
      if (/^\.\.?(\/|$)/.test(specifier)) {
        const written = resolve(dirname(path), specifier);
        files.add(findModuleFile(written) ?? written);
      } else {
        scan.packages.add(/^(@[^/]*\/)?[^/]*/.exec(specifier)![0]);
      }
    }
  }
  return scan;
}

/** The file that a path names, where it may lack its extension or `index`, or say `.js` for `.ts`. */
export function findModuleFile(path: string): string | undefined {
  return [
    path,
    path.replace(/\.([mc]?)js$/, ".$1ts"),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ].find(isFile);
}
