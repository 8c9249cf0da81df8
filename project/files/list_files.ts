import { existsSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { isComponent } from "../components/component_modules.ts";
import { CACHE_FOLDER } from "./cache_folder.ts";
import { CONFIG_NAMES, foldersUpFrom } from "./find_config.ts";
import {
  type IgnoreRules,
  isIgnored,
  readRules,
  rulesAbove,
} from "./ignore_rules.ts";
import { entriesOf, inFolder } from "./read_folder.ts";

export interface Listing {
  files: string[];
  /** For each folder that has a config, that config. */
  configs: Map<string, string>;
  folders: string[];
}

const SKIPPED = new Set(["node_modules", ".git", CACHE_FOLDER]);

/** Whether a file is TypeScript, JavaScript or a component, and so can hold a query. */
export function isScript(path: string): boolean {
  return /\.(?:[mc]?[jt]s|[jt]sx)$/i.test(path)
    ? !/\.d\.[mc]?ts$/i.test(path)
    : isComponent(path);
}

export function isSqlFile(path: string): boolean {
  return /\.sql$/i.test(path);
}

/** Whether a file can hold a schema. Only `.sql` files hold queries. */
export function isSchemaSqlFile(path: string): boolean {
  return /\.(?:pg|p)?sql$/i.test(path);
}

/** What is under a folder, less what git ignores. Links are followed, and a file that several reach is listed once. */
export function listFiles(
  root: string,
  isWanted: (path: string) => boolean = () => false,
  isLeftOut: (path: string, isFolder: boolean) => boolean = () => false,
): Listing {
  const listing: Listing = { files: [], configs: new Map(), folders: [] };
  const seen = new Set<string>();
  const links: (() => void)[] = [];
  const isNew = (real: string): boolean =>
    !seen.has(real) && Boolean(seen.add(real));

  const visit = (dir: string, real: string, inherited: IgnoreRules[]): void => {
    if (!isNew(real)) return;
    const entries = entriesOf(dir);
    const has = (name: string): boolean =>
      entries.some((entry) => entry.name === name);
    const rules = has(".gitignore")
      ? [...inherited, ...readRules(dir)]
      : inherited;
    const config = CONFIG_NAMES.find(has);
    if (config) listing.configs.set(dir, join(dir, config));
    listing.folders.push(dir);

    const add = (path: string, real: string, isFolder: boolean): void => {
      if (!isFolder && !isWanted(path)) return;
      if (isIgnored(path, isFolder, rules) || isLeftOut(path, isFolder)) return;
      if (isFolder) visit(path, real, rules);
      else if (isNew(real)) listing.files.push(path);
    };
    for (const entry of entries) {
      if (SKIPPED.has(entry.name)) continue;
      const path = inFolder(dir, entry.name);
      if (entry.isDirectory() || entry.isFile()) {
        add(path, inFolder(real, entry.name), entry.isDirectory());
      } // Links wait, so that a file is known by its own path where it has one.
      else if (entry.isSymbolicLink()) links.push(() => follow(path, add));
    }
  };
  const follow = (
    path: string,
    add: (path: string, real: string, isFolder: boolean) => void,
  ): void => {
    if (!existsSync(path)) return;
    const real = realpathSync(path);
    const stats = statSync(real);
    // A link to a folder above would bring in everything beside the project.
    if (stats.isFile() || (stats.isDirectory() && !above.includes(real))) {
      add(path, real, stats.isDirectory());
    }
  };

  const above = foldersUpFrom(realpathSync(root));
  visit(root, above[0], rulesAbove(root));
  for (const link of links) link();
  listing.files.sort();
  return listing;
}
