import process from "node:process";

/**
 * Left to itself, V8 spends about two seconds of processor time optimising Postgres, most of it on a few
 * huge functions that are merely warm. A run is over before that pays, and is slowed by it meanwhile.
 *
 * Deno ignores V8's flags once it runs, and on Node they would reach the host's own WebAssembly. But V8
 * optimises none in a thread that has a debugger. This one opens no port and never pauses.
 */
export function stopOptimisingWasm(): void {
  try {
    // Asking first keeps Deno from prompting. It cannot grant the inspector alone.
    const permission = globalThis.Deno?.permissions.querySync({ name: "sys" });
    if (permission && permission.state !== "granted") return;
    const session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connect();
    session.post("Debugger.enable", { maxScriptsCacheSize: 0 });
    session.post("Debugger.setSkipAllPauses", { skip: true });
  } catch {
    // A runtime with no inspector is only slower.
  }
}
