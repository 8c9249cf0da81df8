import { basename, dirname, resolve } from "node:path";
import { SetupError } from "@safeql/core/internal/describe";
import { memoize } from "@safeql/core/internal/text";
import type { Selection } from "@safeql/lint/internal";
import {
  type DenoTool,
  isFolder,
  isScript,
  isSqlFile,
  listFiles,
  nearestConfig,
  ProjectScope,
  statOf,
} from "@safeql/project/internal";
import type { LeftAlone } from "./file_fixer.ts";
import { mainConfig } from "./find_projects.ts";
import type { Invocation } from "./invocation.ts";

/** The selected files that one config governs, or that none does. */
export interface FileGroup extends Selection {
  configFile?: string;
}

/**
 * The files that a command covers: its operands, or else the whole project, less what is not its own.
 * `folders` are those that it looked into. As in Deno, a named file that `deno.json` excludes is left out.
 */
export function selectFiles(
  invocation: Invocation,
  tool: DenoTool = "lint",
): { groups: FileGroup[]; folders: string[]; excluded: LeftAlone[] } {
  const { operands, flags, cwd } = invocation;
  const main = mainConfig(invocation);
  const forced = flags.config === undefined ? undefined : main;
  const groups = new Map<string | undefined, FileGroup>();
  const groupOf = (configFile: string | undefined): FileGroup => {
    const whole = operands.length === 0;
    const group = groups.get(configFile) ??
      { configFile, files: [], named: new Set(), whole };
    groups.set(configFile, group);
    return group;
  };
  const folders: string[] = [];
  const excluded: LeftAlone[] = [];
  const scopeOf = memoize((dir: string) => new ProjectScope(dir, tool));

  const addFolder = (root: string): void => {
    const listing = scopeOf(root).list(isCheckable);
    const configs = new Map([[root, forced ?? nearestConfig(root)]]);
    const configOf = (dir: string): string | undefined => {
      if (!configs.has(dir)) {
        configs.set(dir, listing.configs.get(dir) ?? configOf(dirname(dir)));
      }
      return configs.get(dir);
    };
    // A folder with a config of its own is another project, unless it was named.
    const own = (dir: string): string | undefined =>
      forced && operands.length > 0 ? forced : configOf(dir);
    for (const file of listing.files) {
      groupOf(own(dirname(file))).files.push(file);
    }
    // A folder with no file to check may still have lost some.
    if (configOf(root)) groupOf(own(root));
    for (const dir of listing.configs.keys()) groupOf(own(dir));
    for (const folder of listing.folders) folders.push(folder);
  };

  if (main && operands.length === 0) groupOf(main);
  if (operands.length === 0) addFolder(rootOf(main, forced, cwd));
  for (const path of new Set(operands.map((name) => resolve(cwd, name)))) {
    if (!statOf(path)) {
      throw new SetupError("There is no such file or folder. Check the path.", {
        file: path,
      });
    }
    if (isFolder(path)) addFolder(path);
    else if (isCheckable(path)) {
      const config = forced ?? nearestConfig(dirname(path));
      const group = groupOf(config);
      if (scopeOf(config ? dirname(config) : cwd).excludes(path)) {
        const reason = "Skipped, since deno.json excludes it.";
        excluded.push({ file: path, reason });
        continue;
      }
      group.files.push(path);
      group.named.add(path);
      folders.push(dirname(path));
    } else if (!/\.d\.[mc]?ts$/i.test(path)) {
      throw new SetupError(
        "This is not a TypeScript, JavaScript, Vue, Svelte, Astro or .sql file. Name one of those, or a folder.",
        { file: path },
      );
    }
  }
  const selected = [...groups.values()]
    .filter(({ configFile }) => !forced || configFile === forced);
  for (const group of selected) group.files = [...new Set(group.files)];
  return { groups: selected, folders, excluded };
}

function isCheckable(path: string): boolean {
  return isScript(path) || isSqlFile(path);
}

/** A project is its config's folder. A config that is kept apart from any code serves the working folder. */
function rootOf(
  config: string | undefined,
  forced: string | undefined,
  cwd: string,
): string {
  if (!config) return cwd;
  const dir = dirname(config);
  if (!forced || dir === cwd) return dir;
  const isCode = (path: string): boolean =>
    isScript(path) && path !== forced && !basename(path).includes("config");
  return isFolder(dir) && listFiles(dir, isCode).files.length > 0 ? dir : cwd;
}
