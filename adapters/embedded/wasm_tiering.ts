import type { Session } from "node:inspector";
import process from "node:process";

/** About where optimising starts to pay, in queries. A migration's statement costs as much as ten. */
const QUERIES_TO_PAY = 8000;
const QUERIES_A_STATEMENT = 10;

let session: Session | undefined;
let work = 0;

/**
 * Left to itself, V8 spends about two seconds of processor time optimising Postgres, most of it on a few
 * huge functions that are merely warm. Most runs are over before that pays, and are slowed by it meanwhile.
 *
 * Deno ignores V8's flags once it runs, and on Node they would reach the host's own WebAssembly. But V8
 * optimises none in a thread that has a debugger. This one opens no port and never pauses.
 */
export function stopOptimisingWasm(): void {
  try {
    // Asking first keeps Deno from prompting. It cannot grant the inspector alone.
    const permission = globalThis.Deno?.permissions.querySync({ name: "sys" });
    if (permission && permission.state !== "granted") return;
    session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connect();
    session.post("Debugger.enable", { maxScriptsCacheSize: 0 });
    session.post("Debugger.setSkipAllPauses", { skip: true });
  } catch {
    // A runtime with no inspector is only slower.
  }
}

/** Counts what Postgres is about to do, and lets V8 optimise it once the run has turned out long. */
export function expectWork(
  { queries = 0, statements = 0 }: { queries?: number; statements?: number },
): void {
  work += queries + statements * QUERIES_A_STATEMENT;
  if (work < QUERIES_TO_PAY || !session) return;
  session.post("Debugger.disable");
  session.disconnect();
  session = undefined;
}
