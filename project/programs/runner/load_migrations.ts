import { ask } from "./host.ts";
import { type Exports, runFile } from "./load_module.ts";
import type { Job } from "./protocol.ts";
import { watchingStandIns } from "./stand_in.ts";

/** What a tool's file in this folder is given. */
export interface Run extends Job {
  /** The tool's exports. */
  library: Exports;
  /** In the order of `scripts`. */
  migrations: Migration[];
  importPackage(specifier: string): Promise<Exports>;
}

/** A script's exports, with an `up` that tells the host when it starts. */
export interface Migration {
  /** Absent if it exports none. */
  up?(...args: unknown[]): unknown;
  down(): void;
  config?: unknown;
  shorthands?: unknown;
  isApplied?: true;
}

export async function loadMigrations(scripts: string[]): Promise<Migration[]> {
  const migrations: Migration[] = [];
  for (const path of scripts) {
    ask("begin", path);
    const exports = await runFile(path, false);
    const main = exports.up ? exports : exports.default ?? exports;
    const up = main.up ?? (typeof main === "function" ? main : undefined);
    const watched = (...args: unknown[]): unknown => {
      ask("begin", path);
      migration.isApplied = true;
      return watchingStandIns(() => up.apply(main, args));
    };
    // node-pg-migrate waits for a callback if the function has two parameters.
    Object.defineProperty(watched, "length", { value: up?.length });
    const own = { ...main };
    const migration: Migration = {
      up: up && watched,
      down() {},
      config: own.config,
      shorthands: own.shorthands,
    };
    migrations.push(migration);
  }
  return migrations;
}
