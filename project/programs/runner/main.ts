// The entry point of the process that runs a project's migrations. The host imports it too, to learn its URL,
// which keeps it in the module graph, where caches, bundlers and JSR's npm builds find it.
import process from "node:process";
import { pathToFileURL } from "node:url";
import { guardFiles } from "./guard_files.ts";
import { guardSockets } from "./guard_sockets.ts";
import { ask, end, messageOf } from "./host.ts";
import { runKnex } from "./knex.ts";
import { runKysely } from "./kysely.ts";
import { runLey } from "./ley.ts";
import { loadMigrations, type Run } from "./load_migrations.ts";
import { importPackage } from "./load_module.ts";
import { runNodePgMigrate } from "./node_pg_migrate.ts";
import { runPostgresShift } from "./postgres_shift.ts";
import { MIGRATIONS_KEY, RUNNER_FLAG } from "./protocol.ts";

export const RUNNER_URL: string = import.meta.url;

const RUNNERS: Record<string, (run: Run) => Promise<void>> = {
  "knex": runKnex,
  "kysely": runKysely,
  "ley": runLey,
  "node-pg-migrate": runNodePgMigrate,
  "postgres-shift": runPostgresShift,
};

async function main(): Promise<void> {
  const job = ask("start");
  const fromProject = (specifier: string): Promise<unknown> =>
    importPackage(specifier, job.scripts[0]);
  guardProcess(job.scripts);
  guardSockets();
  guardFiles();
  const library = await fromProject(job.specifier);
  const migrations = await loadMigrations(job.scripts);
  ask("begin", null);
  Reflect.set(globalThis, MIGRATIONS_KEY, migrations);
  await RUNNERS[job.tool]({
    ...job,
    library,
    migrations,
    importPackage: fromProject,
  });
  // A schema without it would be wrong, whatever the tool's reason.
  const passed = migrations.findIndex(({ up, isApplied }) => up && !isApplied);
  if (passed < 0) return;
  ask("begin", job.scripts[passed]);
  throw new Error(`this version of ${job.tool} does not run such a file`);
}

function guardProcess(scripts: string[]): void {
  Error.stackTraceLimit = 50;
  // A write that is still under way could cut one of our lines in two.
  process.stdout.write = (...args: unknown[]): boolean => {
    const done = args.at(-1);
    if (typeof done === "function") queueMicrotask(() => done());
    return true;
  };
  // An app's module that exits for want of its database only fails to load.
  const exit = (code?: unknown): never => {
    const error = new Error(`it called process.exit(${code ?? ""})`);
    Error.captureStackTrace(error, exit);
    throw error;
  };
  process.exit = exit;
  if (globalThis.Deno) Object.defineProperty(Deno, "exit", { value: exit });

  // The app's own connection fails in the background, which is no migration's fault.
  const urls = scripts.map((path) => pathToFileURL(path).href);
  const onStray = (error: unknown): void => {
    const [thrower = ""] = /^\s+at .*/m.exec(Object(error).stack) ?? [];
    const isOwn = urls.some((url) => thrower.includes(url));
    if (isOwn || !ask("stray", messageOf(error))) end(error ?? "no reason");
  };
  process.on("uncaughtException", onStray).on("unhandledRejection", onStray);
  process.on("beforeExit", () =>
    end(
      new Error(
        "it waits for a promise or a callback that nothing will settle",
      ),
    ));
}

if (process.argv.at(-2) === RUNNER_FLAG) {
  main().then(() => end(), (error) => end(error ?? "no reason"));
}
