import { execSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { versionsOf } from "./workspace.mjs";

/** These undo the flags of the npm command that runs the build, which arrive in the environment. */
const INSTALL = "npm install --prefix=. --global=false --location=project " +
  "--dry-run=false --package-lock-only=false --include=optional " +
  "--engine-strict=false --loglevel=error " +
  "--ignore-scripts --legacy-peer-deps --prefer-offline --no-audit --no-fund";

/**
 * A temporary folder for the packages that the build needs. So the checkout, which is Deno's,
 * gets no `node_modules`, and `npm pack` works in a fresh clone.
 */
export class ToolFolder {
  dir = realpathSync(mkdtempSync(join(tmpdir(), "safeql-build-")));
  /** @type {Record<string, string>} */
  #dependencies = {};

  /**
   * Adds packages, at the import map's versions.
   * @param {string[]} names
   */
  install(names) {
    const dependencies = Object.assign(this.#dependencies, versionsOf(names));
    const manifest = JSON.stringify({ private: true, dependencies });
    writeFileSync(join(this.dir, "package.json"), manifest);
    // `npm pack --json` owns standard output.
    execSync(INSTALL, {
      cwd: this.dir,
      stdio: ["ignore", "pipe", process.stderr],
    });
  }

  /**
   * @param {string} name
   * @returns {any}
   */
  load(name) {
    return createRequire(join(this.dir, "package.json"))(name);
  }

  remove() {
    try {
      rmSync(this.dir, { recursive: true, force: true });
    } catch {
      // Windows will not delete esbuild while it runs, and the package is built all the same.
    }
  }
}
