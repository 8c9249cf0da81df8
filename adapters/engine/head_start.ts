// A host imports this before the rest of our code, so it imports little.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE_FOLDER } from "../cache/cache_folder.ts";
import { nearestConfig } from "../project/find_config.ts";
import { startSpareWorker } from "./start_worker.ts";

export interface HeadStartOptions {
  /** Default: the nearest to the working folder. */
  configFile?: string;
  /** Whether the project's cache, if there is one, will be used. Default: `true`. */
  cache?: boolean;
}

/**
 * Begins loading the embedded Postgres on another thread, if the config's text suggests that a run will
 * need it. The host and the config load meanwhile. A wrong guess costs only time.
 * It is not for `deno lint`, which waits for any worker that a plugin starts as it loads.
 */
export function headStart(cwd: string, options: HeadStartOptions = {}): void {
  try {
    const { configFile = nearestConfig(cwd), cache = true } = options;
    if (!configFile) return;
    if (cache && existsSync(join(dirname(configFile), CACHE_FOLDER))) return;
    const text = readFileSync(configFile, "utf8");
    const isEmbedded =
      /connections[^]*(?:migrationsDir|definitions)/.test(text) &&
      !/sqlite|connectionUrl/.test(text);
    if (isEmbedded) startSpareWorker();
  } catch {
    // The run meets the same fault, and reports it.
  }
}
