import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { resolveModulePath } from "exsolve";
import type { PluginDescriptor } from "@safeql/plugin-utils";
import { foldersUpFrom } from "../files/find_config.ts";
import { ON_DENO } from "../modules/import_module.ts";
import { findModuleFile, moduleFiles } from "../modules/scan_module.ts";

/** Where a plugin's module is: on disk, or wherever Deno finds the first of these specifiers. */
export type PluginLocation =
  | { kind: "file"; path: string }
  | { kind: "missing file"; path: string }
  | { kind: "specifiers"; specifiers: string[] };

/** How the descriptors of the plugins that come with SafeQL begin. */
export const BUNDLED_PLUGINS = "@safeql/lint/plugins/";

/** What the npm package that bundles those plugins may be installed as. */
const NPM_NAMES = ["safeql", "@ts-safeql/eslint-plugin"];

/** The files that pin which version a specifier means. */
const MANIFESTS = ["deno.json", "deno.jsonc", "deno.lock"];

export function locatePlugin(name: string, projectDir: string): PluginLocation {
  if (/^(\.\.?([\\/]|$)|file:)/.test(name) || isAbsolute(name)) {
    const path = name.startsWith("file:")
      ? fileURLToPath(name)
      : resolve(projectDir, name);
    const found = findModuleFile(path) ??
      findInstalled(packageEntryName(path), path);
    return found
      ? { kind: "file", path: found }
      : { kind: "missing file", path };
  }
  for (const installed of installedNames(name)) {
    const path = findInstalled(installed, projectDir);
    if (path) return { kind: "file", path };
  }
  // Under `npx`, the package that is running has them, though the project does not.
  const own = !ON_DENO && name.startsWith(BUNDLED_PLUGINS) &&
    findInstalled(
      installedNames(name)[1],
      dirname(fileURLToPath(import.meta.url)),
    );
  if (own) return { kind: "file", path: own };
  // `plugins/mine.ts` is no package's name, so it can only be a path.
  const relative = /\.[mc]?[jt]s$/.test(name) && !name.includes(":")
    ? findModuleFile(resolve(projectDir, name))
    : undefined;
  if (relative) return { kind: "file", path: relative };
  const bundled = name.startsWith(BUNDLED_PLUGINS) ? [`jsr:${name}`] : [];
  return { kind: "specifiers", specifiers: ON_DENO ? [name, ...bundled] : [] };
}

/** The files that decide what these plugins do, for the cache and `--watch`. Some may not exist. */
export function pluginFiles(
  descriptors: readonly PluginDescriptor[],
  projectDir: string,
): string[] {
  const files = descriptors.flatMap(({ package: name }) => {
    // These change only with SafeQL's own version.
    if (name.startsWith(BUNDLED_PLUGINS)) return [];
    const location = locatePlugin(name, projectDir);
    return location.kind === "specifiers"
      ? foldersUpFrom(projectDir).flatMap((dir) =>
        MANIFESTS.map((name) => join(dir, name))
      ).filter(existsSync)
      : moduleFiles(location.path);
  });
  return [...new Set(files)];
}

/** What a plugin may be called in `node_modules`. */
function installedNames(name: string): string[] {
  if (name.startsWith(BUNDLED_PLUGINS)) {
    const plugin = name.slice(BUNDLED_PLUGINS.length);
    return [name, ...NPM_NAMES.map((npm) => `${npm}/plugins/${plugin}`)];
  }
  const parts = /^(npm|jsr):\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?(.*)$/.exec(
    name,
  );
  if (!parts) return name.includes(":") ? [] : [name];
  const [, registry, bare, subpath] = parts;
  return registry === "npm"
    ? [bare + subpath]
    : [bare + subpath, `@jsr/${bare.slice(1).replace("/", "__")}${subpath}`];
}

function findInstalled(
  name: string | undefined,
  from: string,
): string | undefined {
  if (name === undefined) return undefined;
  for (const condition of ["import", "require"]) {
    const path = resolveModulePath(name, {
      from: join(from, "package.json"),
      conditions: ["node", condition],
      extensions: [".js"],
      cache: false,
      try: true,
    });
    if (path) return resolve(path);
  }
}

/** How a package refers to itself, when `dir` is the folder of one. */
function packageEntryName(dir: string): string | undefined {
  try {
    const manifest = JSON.parse(
      readFileSync(join(dir, "package.json"), "utf8"),
    );
    return manifest.exports ? manifest.name : `./${manifest.main}`;
  } catch {
    return undefined;
  }
}
