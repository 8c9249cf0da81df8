import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { DENO_CONFIGS } from "../files/find_config.ts";
import { ON_DENO } from "../modules/import_module.ts";
import { denoConfigs } from "../typescript/deno_config.ts";
import type { Inputs } from "../typescript/manifests.ts";
import { RUNNER_URL } from "./runner/main.ts";
import { RUNNER_FLAG } from "./runner/protocol.ts";

export interface RunnerOptions {
  /** The migrations. */
  folder: string;
  cwd: string;
  /** A folder of ours for the length of the run. */
  scratch: string;
  /** Whether the tool is in a `node_modules`, and not in Deno's cache. */
  isInstalled: boolean;
  /** Starts each of the runner's messages. */
  word: string;
  variables?: Record<string, string>;
}

/** All that is passed on, since any other name may hold a database's address. The runtime needs these to find itself and its cache. */
const RUNTIME_VARIABLES =
  /^(?:PATH|HOME|USERPROFILE|LOCALAPPDATA|SYSTEMROOT|TMPDIR|TE?MP|XDG_CACHE_HOME|DENO_DIR|JSR_URL|NPM_CONFIG_REGISTRY|(?:DY)?LD_LIBRARY_PATH)$/i;

/** Whether this process may start the runner. A `deno lint` plugin may not, and Bun has no permissions to confine it with. */
export function mayStartRunner(): boolean {
  // Asking first keeps Deno from prompting.
  return !process.versions.bun &&
    (["run", "write"] as const).every((name) =>
      (globalThis.Deno?.permissions.querySync({ name }).state ?? "granted") ===
        "granted"
    );
}

/** Starts the runner on this runtime, with leave to read files and nothing else. */
export function startRunner(
  options: RunnerOptions,
  inputs: Inputs,
): ChildProcessWithoutNullStreams {
  const kept = Object.entries(process.env)
    .filter(([name]) => RUNTIME_VARIABLES.test(name));
  const args = ON_DENO ? denoArguments(options, inputs) : nodeArguments();
  return spawn(process.execPath, [...args, RUNNER_FLAG, options.word], {
    cwd: options.cwd,
    windowsHide: true,
    env: {
      // Others could be options of the runtime itself.
      ...Object.fromEntries(
        Object.entries(options.variables ?? {})
          .filter(([name]) => !/^(?:NODE_OPTIONS$|DENO_|LD_|DYLD_)/.test(name)),
      ),
      ...Object.fromEntries(kept),
      NO_COLOR: "1",
      DENO_NO_UPDATE_CHECK: "1",
      // An editor's ESLint runs on the editor's own binary.
      ...process.versions.electron && { ELECTRON_RUN_AS_NODE: "1" },
    },
  });
}

function nodeArguments(): string[] {
  const [major, minor] = process.versions.node.split(".").map(Number);
  const isStable = major > 23 || minor >= (major === 23 ? 5 : 13) && major > 21;
  return [
    isStable ? "--permission" : "--experimental-permission",
    "--allow-fs-read=*",
    "--no-warnings",
    fileURLToPath(RUNNER_URL),
  ];
}

function denoArguments(
  { folder, scratch, isInstalled }: RunnerOptions,
  inputs: Inputs,
): string[] {
  const dir = denoConfigs(folder, inputs).at(-1)?.dir;
  const config = dir &&
    DENO_CONFIGS.map((name) => join(dir, name)).find(existsSync);
  // Deno adds to a lock file, so it gets a copy.
  const lock = dir && join(dir, "deno.lock");
  const copy = join(scratch, "deno.lock");
  if (lock) inputs.add(lock);
  if (lock && existsSync(lock)) copyFileSync(lock, copy);
  return [
    "run",
    "--quiet",
    "--no-prompt",
    "--cached-only",
    "--frozen=false",
    // The staged files are CommonJS, and outside the project.
    "--unstable-detect-cjs",
    "--allow-read",
    "--allow-env",
    "--allow-sys",
    config ? `--config=${config}` : "--no-config",
    `--lock=${copy}`,
    `--node-modules-dir=${isInstalled ? "manual" : "none"}`,
    RUNNER_URL,
  ];
}
