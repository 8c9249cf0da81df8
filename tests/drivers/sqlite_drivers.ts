import { DatabaseSync } from "node:sqlite";
import { npmPackages } from "../support/npm_packages.ts";
import { bundle, runInBun, runInNode } from "./runtimes/run_job.ts";
import { type Call, makeCalls, type Outcome } from "./sqlite_calls.ts";

/** Makes calls on a real driver, and gives their outcomes once for each way that it can be set up. */
type Caller = (calls: Call[]) => Promise<Outcome[][]>;

/** The SQLite drivers that need no JSR, by their preset. */
export const SQLITE_DRIVERS: Record<string, Caller> = {
  async "node-sqlite"(calls) {
    using database = new DatabaseSync(":memory:");
    return await makeCalls(calls, [
      (sql, args) => database.prepare(sql).all(...args as never[]),
    ]);
  },
  "better-sqlite3": (calls) => runInNode({ calls }),
  "bun-sqlite": (calls) => runInBun({ calls }),
  "d1": async (calls) =>
    runInNode(
      { calls, worker: await bundle("d1_worker.ts") },
      "miniflare_main.ts",
      npmPackages("miniflare"),
    ),
  "libsql": (calls) =>
    runInNode({ calls }, "libsql_main.ts", npmPackages("@libsql/client")),
  "expo-sqlite": (calls) =>
    runInBun({ calls }, "expo_main.ts", npmPackages("expo-sqlite")),
};
