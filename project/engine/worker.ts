// The entry point of the engines' thread. The main thread imports it too, to learn its URL. That keeps it in
// the module graph, where lock files, offline caches, bundlers and JSR's npm builds find it. It also makes
// `deno lint` resolve the engines' packages before a rule blocks the thread that would resolve them.
import { serveEngines } from "@safeql/adapters/internal/worker";
import { invalidateFileCaches } from "../files/invalidate.ts";
import { divertStdout } from "../modules/divert_stdout.ts";

export const WORKER_URL: string = import.meta.url;

// Imported late, so that a failure to load an engine is a reply.
serveEngines(async (spec, options) => {
  // A plugin may print here.
  divertStdout();
  // No host tells this thread of changes on disk.
  invalidateFileCaches();
  return (await import("./open_engine.ts")).openEngine(spec, options);
});
