import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import importMap from "../import_map.json" with { type: "json" };

const imports: Record<string, string> = importMap.imports;

/**
 * A folder outside the checkout whose `node_modules` holds these entries of the import map, each under
 * its key. It is installed once for the machine and shared, so tests link to it and never write in it.
 */
export function npmPackages(...names: string[]): string {
  return installPackages(
    Object.fromEntries(names.toSorted().map((name) => [name, pinned(name)])),
  );
}

/** The `npm:` specifier that the import map gives a name. */
export function pinned(name: string): string {
  if (!imports[name]) throw new Error(`import_map.json has no "${name}"`);
  return imports[name];
}

/** As `npmPackages`, for any `dependencies` of a package.json. */
export function installPackages(dependencies: Record<string, string>): string {
  const manifest = JSON.stringify({
    private: true,
    type: "module",
    dependencies,
  });
  const root = join(tmpdir(), "safeql-test-packages");
  const dir = join(
    root,
    createHash("sha256").update(manifest).digest("hex").slice(0, 16),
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
      if (!existsSync(dir)) install(manifest, dir);
    } finally {
      rmSync(lock, { recursive: true });
    }
  }
  return dir;
}

function install(manifest: string, dir: string): void {
  const staging = mkdtempSync(`${dir}-`);
  try {
    // Postgres runs as another user when the tests run as root.
    chmodSync(staging, 0o755);
    writeFileSync(join(staging, "package.json"), manifest);
    execFileSync("npm", [
      "install",
      "--prefer-offline",
      "--legacy-peer-deps",
      "--no-audit",
      "--no-fund",
    ], { cwd: staging, stdio: "pipe" });
    renameSync(staging, dir);
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    // Another test process may have finished first.
    if (!existsSync(dir)) throw error;
  }
}
