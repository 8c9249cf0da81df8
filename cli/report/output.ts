import { Buffer } from "node:buffer";
import { writeSync } from "node:fs";
import process from "node:process";

/** Standard output is full or closed. */
export class OutputError extends Error {}

/** Taken before `divertStdout` replaces it. A terminal needs it, since on Windows it takes no bytes. */
const writeToTerminal = process.stdout.write.bind(process.stdout);

const CAUSES: Record<string, string> = {
  EPIPE: "its reader has closed it",
  EBADF: "it is closed",
  ENOSPC: "no space is left on the device",
};

/** Writes to standard output, which nothing else does. Throws an `OutputError`. */
export function print(text: string): void {
  if (process.stdout.isTTY) return void writeToTerminal(text);
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      const { code = "", message } = error as Error & { code?: string };
      if (code !== "EAGAIN") {
        const cause = CAUSES[code] ?? message;
        throw new OutputError(`Cannot write to standard output: ${cause}.`);
      }
      // The pipe is full until its reader catches up.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function printLine(text: string): void {
  print(`${text}\n`);
}

/** Resolves when all that was printed is out. */
export async function flushOutput(): Promise<void> {
  if (process.stdout.isTTY) {
    await new Promise((done) => writeToTerminal("", done));
  }
  await new Promise((done) => process.stderr.write("", done));
}
