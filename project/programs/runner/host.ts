import { Buffer } from "node:buffer";
import fs from "node:fs";
import process from "node:process";
import type { Answer, Requests } from "./protocol.ts";

const { readSync, writeSync } = fs;
const exit = process.exit.bind(process);
const NEWLINE = 10;

/** Asks the host, and throws what it refuses with. */
export function ask<Name extends keyof Requests>(
  name: Name,
  ...args: Parameters<Requests[Name]>
): ReturnType<Requests[Name]> {
  // Migrations print to the same stream, so our lines start with a word that they do not know.
  const word = process.argv.at(-1);
  const bytes = Buffer.from(`\n${word}${JSON.stringify([name, args])}\n`);
  for (let at = 0; at < bytes.length;) {
    at += whenReady(() => writeSync(1, bytes.subarray(at)));
  }
  const answer: Answer = JSON.parse(readLine());
  if ("value" in answer) return answer.value as ReturnType<Requests[Name]>;
  throw Object.assign(new Error(answer.error.message), answer.error);
}

/** Ends the run, with a failure if one is given. */
export function end(error?: unknown): never {
  const stacks: string[] = [];
  for (let it = error; it && stacks.length < 5; it = Object(it).cause) {
    stacks.unshift(String(Object(it).stack));
  }
  const failure = error === undefined ? null : {
    message: messageOf(error),
    stack: stacks.join("\n"),
  };
  ask("end", failure);
  return exit(0);
}

export function messageOf(error: unknown): string {
  return String(Object(error).message || error);
}

const chunk = Buffer.alloc(64 * 1024);

function readLine(): string {
  const parts: Buffer[] = [];
  while (parts.at(-1)?.at(-1) !== NEWLINE) {
    const length = whenReady(() => readSync(0, chunk, 0, chunk.length, null));
    // The host has gone.
    if (length === 0) exit(1);
    parts.push(Buffer.from(chunk.subarray(0, length)));
  }
  return Buffer.concat(parts).toString();
}

/** On Node a pipe stops blocking once any code has touched its stream. */
function whenReady(transfer: () => number): number {
  while (true) {
    try {
      return transfer();
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
    }
  }
}
