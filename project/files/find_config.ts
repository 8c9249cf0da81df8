import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The names of a config, in order of preference. */
export const CONFIG_NAMES: string[] = ["safeql", "sqlfu"].flatMap((tool) =>
  ["ts", "mts", "js", "mjs", "cts", "cjs"].map((extension) =>
    `${tool}.config.${extension}`
  )
);

export const DENO_CONFIGS: string[] = ["deno.json", "deno.jsonc"];

/** The config that governs a folder: its own, or the nearest above it. */
export function nearestConfig(dir: string): string | undefined {
  for (const folder of foldersUpFrom(dir)) {
    const config = CONFIG_NAMES.map((name) => join(folder, name)).find((path) =>
      existsSync(path)
    );
    if (config) return config;
  }
}

/** A folder and those above it, nearest first. */
export function foldersUpFrom(dir: string): string[] {
  return dirname(dir) === dir ? [dir] : [dir, ...foldersUpFrom(dirname(dir))];
}
