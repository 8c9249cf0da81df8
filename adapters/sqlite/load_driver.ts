import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";

/** What `node:sqlite` and better-sqlite3 have in common, of what we use. */
export interface Database {
  prepare(sql: string): {
    /** better-sqlite3 refuses `columns()` when this is false. */
    reader?: boolean;
    columns(): { name: string }[];
    all(...values: string[]): unknown[];
    run(): unknown;
  };
  exec(sql: string): unknown;
  function(
    name: string,
    options: {
      deterministic: boolean;
      varargs: boolean;
      useBigIntArguments?: boolean;
    },
    implementation: (...args: unknown[]) => unknown,
  ): unknown;
  aggregate(
    name: string,
    options: {
      start: string | null;
      step(): unknown;
      inverse(): unknown;
      varargs?: boolean;
    },
  ): unknown;
  close(): unknown;
}

export type Driver = new (path: ":memory:") => Database;

const FALLBACK = "better-sqlite3";

/** The runtime's own SQLite or, on a Node that has none, the project's better-sqlite3. */
export function loadDriver(projectDir: string): Driver {
  const builtIn = process.getBuiltinModule?.("node:sqlite");
  // Before Node 22.16, a statement cannot name its columns without being run.
  if (builtIn && "columns" in builtIn.StatementSync.prototype) {
    return builtIn.DatabaseSync as Driver;
  }

  const lack = `Node ${process.versions.node} has no usable node:sqlite`;
  const load = createRequire(join(projectDir, "package.json"));
  try {
    load.resolve(FALLBACK);
  } catch (error) {
    if ((error as { code?: string }).code !== "MODULE_NOT_FOUND") throw error;
    throw new SetupError(
      `${lack}, and the project has no better-sqlite3. Run \`npm install --save-dev better-sqlite3@12\`, or use Node 22.16 or later.`,
    );
  }
  try {
    const driver: Driver = load(FALLBACK);
    // Its native part is loaded by the first database.
    new driver(":memory:").close();
    return driver;
  } catch (error) {
    const [cause] = (error as Error).message.split("\n");
    throw new SetupError(
      `${lack}, and better-sqlite3 does not load (${cause.trim()}). Run \`npm rebuild better-sqlite3\`, or use Node 22.16 or later.`,
    );
  }
}
