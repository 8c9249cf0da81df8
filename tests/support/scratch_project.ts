import { spawn } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** The root of this repository. */
export const CHECKOUT: string = resolve(
  fileURLToPath(import.meta.url),
  "../../..",
);

export type Files = Record<string, string | Uint8Array>;

export interface Run {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** A user's project in a temporary folder, removed at the end of a `using` block. */
export class ScratchProject {
  readonly dir: string = realpathSync(
    mkdtempSync(join(tmpdir(), "safeql-test-")),
  );
  /** Added to the environment of what runs here. */
  readonly env: Record<string, string> = {
    NO_COLOR: "1",
    SAFEQL_FALLBACKS: "error",
    DENO_NO_UPDATE_CHECK: "1",
  };

  constructor(files: Files = {}) {
    this.write(files);
  }

  path(name: string): string {
    return join(this.dir, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** Writes a `deno.json` that takes our packages from the checkout and turns on the lint plugin. */
  link(settings: Record<string, unknown> = {}): this {
    const lint = { plugins: ["jsr:@safeql/lint"], rules: { tags: [] } };
    this.write({
      "deno.json": JSON.stringify({ links: [CHECKOUT], lint, ...settings }),
    });
    return this;
  }

  /** Runs the checkout's CLI. */
  safeql(...args: string[]): Promise<Run> {
    return this.deno("run", "-A", join(CHECKOUT, "cli/main.ts"), ...args);
  }

  deno(...args: string[]): Promise<Run> {
    return this.run(process.execPath, args);
  }

  run(command: string, args: string[], cwd = "."): Promise<Run> {
    const env = { ...process.env, ...this.env };
    const child = spawn(command, args, {
      cwd: this.path(cwd),
      env,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const run: Run = { code: null, stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on(
      "data",
      (text: string) => run.stdout += text,
    );
    child.stderr.setEncoding("utf8").on(
      "data",
      (text: string) => run.stderr += text,
    );
    return new Promise((resolve, reject) => {
      child.on("error", reject).on(
        "close",
        (code) => resolve({ ...run, code }),
      );
    });
  }

  [Symbol.dispose](): void {
    rmSync(this.dir, { recursive: true, force: true });
  }
}
