import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

/** Fills `staging`, an empty folder that then becomes `dir`. */
type Install = (staging: string, dir: string) => void;

/** The machine's folder for `key`, outside the checkout. It appears whole, or not at all. */
export function installOnce(key: string, install: Install): string {
  const root = join(tmpdir(), "safeql-test-packages");
  const dir = join(
    root,
    createHash("sha256").update(key).digest("hex").slice(0, 16),
  );
  mkdirSync(root, { recursive: true });
  // Test files run as threads of one process, and the first to come installs.
  const lock = `${dir}-${process.pid}.lock`;
  while (!existsSync(dir)) {
    try {
      mkdirSync(lock);
    } catch {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      continue;
    }
    try {
      if (!existsSync(dir)) stage(dir, install);
    } finally {
      rmSync(lock, { recursive: true });
    }
  }
  return dir;
}

function stage(dir: string, install: Install): void {
  const staging = mkdtempSync(`${dir}-`);
  try {
    // Postgres runs as another user when the tests run as root.
    chmodSync(staging, 0o755);
    install(staging, dir);
    renameSync(staging, dir);
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    // Another test process may have finished first.
    if (!existsSync(dir)) throw error;
  }
}
