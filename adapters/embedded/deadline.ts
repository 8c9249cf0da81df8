import process from "node:process";
import type { Context, Script } from "node:vm";

/** The asking thread reports an overrun, so it has this long to notice first. */
const GRACE_MS = 1000;

let deadline: () => number | undefined = () => undefined;
let runner: { script: Script; context: Context } | undefined;

/** Tells this thread where to read the time by which its present work must end, if there is one. */
export function followDeadline(source: () => number | undefined): void {
  deadline = source;
}

/** The work was cut off wherever it stood. */
export class PastDeadline extends Error {
  override name = "PastDeadline";
}

/**
 * Deno terminates a worker only once it is idle. An endless migration would keep a core and an engine's
 * memory for as long as an editor or a watch runs, so there the worker stops itself.
 */
export function untilDeadline(work: () => void): void {
  const end = deadline();
  if (end === undefined || !process.versions.deno) return work();
  const vm = process.getBuiltinModule("node:vm");
  const { script, context } = runner ??= {
    script: new vm.Script("work()"),
    context: vm.createContext(),
  };
  const timeout = Math.max(end - Date.now(), 0) + GRACE_MS;
  context.work = work;
  try {
    script.runInContext(context, { timeout, displayErrors: false });
  } catch (error) {
    const { code } = Object(error) as { code?: string };
    throw code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new PastDeadline() : error;
  } finally {
    context.work = undefined;
  }
}
