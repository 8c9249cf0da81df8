// Left to itself, V8 spends about two seconds of processor time optimising Postgres, most of it on a few
// huge functions that are merely warm. A run is over before that pays, and is slowed by it meanwhile.
import process from "node:process";

/** On Node: has V8 optimise only what stays hot for long. Call it before the worker starts. */
export function delayOptimisingWasm(): void {
  process.getBuiltinModule("node:v8")
    .setFlagsFromString("--wasm-tiering-budget=200000000");
}

/**
 * On Deno, which ignores V8 flags once it runs: V8 optimises no WebAssembly in a thread that has a debugger.
 * The session is within this thread, opens no port and never pauses. Without the permission, nothing is done.
 */
export function stopOptimisingWasm(): void {
  // Deno's types lack this kind.
  const needed = { name: "sys", kind: "inspector" as never } as const;
  const permission = globalThis.Deno?.permissions.querySync(needed);
  if (permission?.state !== "granted") return;
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  session.post("Debugger.enable", { maxScriptsCacheSize: 0 });
  session.post("Debugger.setSkipAllPauses", { skip: true });
}
