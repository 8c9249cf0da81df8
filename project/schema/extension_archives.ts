import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXTENSION_PACKAGES } from "@safeql/adapters/internal/extension_packages";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import { foldersUpFrom } from "../files/find_config.ts";
import { isFile } from "../files/stat_of.ts";
import { denoConfigs, mapSpecifier } from "../typescript/deno_config.ts";
import { findCachedPackage } from "../typescript/deno_npm_cache.ts";
import { parsePackageSpecifier } from "../typescript/package_specifier.ts";

/** The PGlite builds of extensions that the project has installed: each one's name, and its archive's path. */
export function extensionArchives(
  { dialect, projectDir }: EngineSpec,
): [string, string][] {
  if (!DIALECTS[dialect].hasServer) return [];
  return [...EXTENSION_PACKAGES].flatMap(([extension, name]) => {
    const path = packageFolders(name, projectDir)
      .map((dir) => join(dir, "dist", `${extension}.tar.gz`)).find(isFile);
    return path ? [[extension, path]] : [];
  });
}

export function readExtensionArchives(
  spec: EngineSpec,
): Record<string, Uint8Array> {
  return Object.fromEntries(
    extensionArchives(spec)
      .map(([name, path]) => [name, new Uint8Array(readFileSync(path))]),
  );
}

/** Where a package may be: in a `node_modules`, or in Deno's cache if the project depends on it. */
function packageFolders(name: string, projectDir: string): string[] {
  const inputs = new Set<string>();
  const configs = denoConfigs(projectDir, inputs);
  const specifier = parsePackageSpecifier(
    mapSpecifier(name, projectDir, configs, inputs) ?? name,
  );
  const importer = join(projectDir, "package.json");
  const cached = specifier &&
    findCachedPackage(specifier, importer, projectDir, inputs);
  return [
    ...foldersUpFrom(projectDir).map((dir) => join(dir, "node_modules", name)),
    ...cached ? [cached] : [],
  ];
}
