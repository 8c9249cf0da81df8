import { writeSync } from "node:fs";
import process from "node:process";
import { withoutPasswords } from "./without_passwords.ts";

export function isDebugging(): boolean {
  return !/^(?:|0|false)$/.test(process.env.SAFEQL_DEBUG ?? "");
}

/** With `SAFEQL_DEBUG=1`, writes a line to standard error. */
export function debug(line: () => string): void {
  if (!isDebugging()) return;
  const text = withoutPasswords(line()).trimEnd()
    .replace(/[^\P{Cc}\t\n]/gu, "").replaceAll("\n", "\n    ");
  // On Node a worker's console goes through the main thread, which may be blocked on the worker.
  if (process.versions.deno) console.error("%s", `safeql debug: ${text}`);
  else writeSync(2, `safeql debug: ${text}\n`);
}

/** Does some work, and logs how long it took, to its end if it gives a promise. */
export function timed<T>(phase: string, work: () => T): T {
  if (!isDebugging()) return work();
  const started = performance.now();
  const done = (): void =>
    debug(() => `${phase}: ${Math.round(performance.now() - started)} ms`);
  const result = work();
  if (result instanceof Promise) return result.finally(done) as T;
  done();
  return result;
}
