import { join } from "node:path";
import { CONFIG_NAMES, nearestConfig } from "../files/find_config.ts";
import { entriesOf } from "../files/read_folder.ts";

/** An editor may start us in a home folder, so the search is cut short. */
const MAX_FOLDERS = 1000;

/** The configs that a linter started in a folder is likely to need: the one above it, and those not far below. */
export function configsAround(cwd: string): string[] {
  const configs = new Set([nearestConfig(cwd)]);
  const folders = [cwd];
  for (const dir of folders) {
    const entries = entriesOf(dir);
    const name = CONFIG_NAMES.find((name) =>
      entries.some((entry) => entry.name === name)
    );
    if (name) configs.add(join(dir, name));
    for (const entry of entries) {
      const isSearched = entry.isDirectory() && !entry.name.startsWith(".") &&
        entry.name !== "node_modules" && folders.length < MAX_FOLDERS;
      if (isSearched) folders.push(join(dir, entry.name));
    }
  }
  return [...configs].filter((config) => config !== undefined);
}
