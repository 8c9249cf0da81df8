import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import importMap from "../../import_map.json" with { type: "json" };
import installed from "./installed_packages.json" with { type: "json" };
import { installOnce } from "./install_once.ts";

/** The packages that run, those that tests import, and those that tests only install. */
export const PINNED: Record<string, string> = {
  ...importMap.imports,
  ...importMap.scopes["file:///"],
  ...installed,
};

/**
 * A folder outside the checkout whose `node_modules` holds these pinned packages, each under
 * its key. It is installed once for the machine and shared, so tests link to it and never write in it.
 */
export function npmPackages(...names: string[]): string {
  return installPackages(
    Object.fromEntries(names.toSorted().map((name) => [name, pinned(name)])),
  );
}

/** The `npm:` specifier that a name is pinned to. */
export function pinned(name: string): string {
  if (!PINNED[name]) throw new Error(`"${name}" is not pinned`);
  return PINNED[name];
}

/** As `npmPackages`, for any `dependencies` of a package.json. */
export function installPackages(
  dependencies: Record<string, string>,
  env: Record<string, string> = {},
): string {
  const manifest = JSON.stringify({
    private: true,
    type: "module",
    dependencies,
  });
  return installOnce(manifest, (staging) => {
    writeFileSync(join(staging, "package.json"), manifest);
    execFileSync("npm", [
      "install",
      "--prefer-offline",
      "--legacy-peer-deps",
      "--no-audit",
      "--no-fund",
    ], { cwd: staging, stdio: "pipe", env: { ...process.env, ...env } });
  });
}
