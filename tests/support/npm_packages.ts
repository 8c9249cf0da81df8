import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import importMap from "../../import_map.json" with { type: "json" };
import { installOnce } from "./install_once.ts";

/** Every package of the import map: those that run, and those for development. */
export const PINNED: Record<string, string> = {
  ...importMap.imports,
  ...importMap.scopes["./"],
};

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
  if (!PINNED[name]) throw new Error(`import_map.json has no "${name}"`);
  return PINNED[name];
}

/** As `npmPackages`, for any `dependencies` of a package.json. */
export function installPackages(dependencies: Record<string, string>): string {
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
    ], { cwd: staging, stdio: "pipe" });
  });
}
