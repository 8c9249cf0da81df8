import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import type { ScratchProject } from "./scratch_project.ts";

const PATIENCE_MS = 30_000;

/** Deno, running in a project until the end of an `await using` block. */
export class RunningProcess {
  readonly child: ChildProcess;
  /** Standard output and error, from where the last `until` stopped. */
  #unread = "";
  #onOutput = (): void => {};

  constructor(project: Pick<ScratchProject, "dir" | "env">, args: string[]) {
    const env = { ...process.env, ...project.env };
    this.child = spawn(process.execPath, args, { cwd: project.dir, env });
    for (const stream of [this.child.stdout!, this.child.stderr!]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        this.#unread += text;
        this.#onOutput();
      });
    }
  }

  /** Waits for output that matches, and returns all that came up to its end. */
  until(pattern: RegExp): Promise<string> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`No ${pattern} in:\n${this.#unread}`)),
        PATIENCE_MS,
      );
      this.#onOutput = () => {
        const match = pattern.exec(this.#unread);
        if (!match) return;
        const end = match.index + match[0].length;
        resolve(this.#unread.slice(0, end));
        this.#unread = this.#unread.slice(end);
        this.#onOutput = () => {};
        clearTimeout(timer);
      };
      this.#onOutput();
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.child.exitCode !== null || this.child.signalCode) return;
    const closed = once(this.child, "close");
    this.child.kill("SIGKILL");
    await closed;
  }
}
