import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import process from "node:process";
import type { Run, ScratchProject } from "../tests/support/scratch_project.ts";

export interface Measured extends Run {
  seconds: number;
  megabytes: number;
}

/** Runs a whole process in a project, for its wall time and peak resident memory. */
export async function measure(
  project: ScratchProject,
  [command, ...args]: string[],
): Promise<Measured> {
  const env = { ...process.env, ...project.env };
  const started = performance.now();
  const child = spawn(command, args, { cwd: project.dir, env });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => output[name] += text);
  }
  let megabytes = 0;
  const timer = setInterval(() => {
    megabytes = memoryOf(child.pid!, "VmHWM") || megabytes;
  }, 10);
  const [code] = await once(child, "close").finally(() => clearInterval(timer));
  const seconds = (performance.now() - started) / 1000;
  return { ...output, code, seconds, megabytes };
}

/** A process's peak or present resident memory in MB, as Linux counts it. Zero elsewhere. */
export function memoryOf(pid: number, field: "VmHWM" | "VmRSS"): number {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    return Number(status.match(`${field}:\\s*(\\d+)`)?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

/** The value that this share of the values does not exceed. */
export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.round((sorted.length - 1) * share)];
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}
