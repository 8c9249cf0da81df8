import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { debug } from "@safeql/adapters/internal/debug";
import { SetupError } from "@safeql/core/internal/describe";
import type { Answer, Requests, RunFailure } from "./runner/protocol.ts";

/** What a handler throws to have the runner throw it. */
export class ForRunner extends Error {
  constructor(message: string, readonly code?: string) {
    super(message);
  }
}

export type Handlers = {
  [Name in Exclude<keyof Requests, "end">]: (
    ...args: Parameters<Requests[Name]>
  ) => ReturnType<Requests[Name]> | Promise<ReturnType<Requests[Name]>>;
};

/** Seconds for the runner to say anything, and to finish. */
export interface Patience {
  step: number;
  whole: number;
}

const KEPT_OUTPUT = 2000;

/** Answers the runner until it ends, and gives its failure if it has one. It is stopped whatever happens. Throws `SetupError`. */
export async function serveRunner(
  child: ChildProcessWithoutNullStreams,
  word: string,
  handlers: Handlers,
  { step, whole }: Patience,
): Promise<RunFailure | undefined> {
  let errors = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    debug(() => `migration: ${text}`);
    errors = (errors + text).slice(-KEPT_OUTPUT);
  });
  // A runner that has died is seen by the end of its output.
  child.stdin.on("error", () => {});
  const closed = once(child, "close").catch((error) => [errors = `${error}`]);
  const end = Date.now() + whole * 1000;
  let passed: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (): void => {
    const left = end - Date.now();
    timer = setTimeout(() => {
      passed = left < step * 1000 ? whole : step;
      child.kill("SIGKILL");
    }, Math.min(left, step * 1000));
  };

  try {
    wait();
    for await (const line of linesOf(child.stdout.setEncoding("utf8"))) {
      if (!line.startsWith(word)) continue;
      clearTimeout(timer);
      const [name, args] = JSON.parse(line.slice(word.length));
      if (name === "end") return args[0] ?? undefined;
      const answer = await answerWith(Reflect.get(handlers, name), args);
      child.stdin.write(`${JSON.stringify(answer)}\n`);
      wait();
    }
    const [code, signal] = await closed;
    throw new SetupError(
      passed
        ? `This migration was stopped at the limit of ${passed} s. Check what it waits for, and move slow work out of it.`
        : `The process that runs the migrations ended (${
          errors.trim().split("\n").find((it) => /error/i.test(it)) ??
            signal ?? `code ${code}`
        }). Set SAFEQL_DEBUG=1 to see its output.`,
    );
  } finally {
    clearTimeout(timer);
    child.kill("SIGKILL");
    child.stdin.destroy();
    await closed;
  }
}

async function answerWith(
  handler: (...args: unknown[]) => unknown,
  args: unknown[],
): Promise<Answer> {
  try {
    return { value: await handler(...args) ?? null };
  } catch (error) {
    if (!(error instanceof ForRunner)) throw error;
    return { error: { ...error, message: error.message } };
  }
}

async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of text) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines;
  }
}
