import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import { isFile, isFolder } from "../files/stat_of.ts";
import { findCachedPackage } from "./deno_npm_cache.ts";
import { textOfFile } from "../files/file_cache.ts";
import { loadTypeScript } from "./load_libraries.ts";
import type { Inputs } from "./manifests.ts";
import type { PackageSpecifier } from "./package_specifier.ts";

/** What resolving a package's declarations needs. */
export interface PackageResolver {
  options: ts.CompilerOptions;
  host: ts.ModuleResolutionHost;
  cache: ts.ModuleResolutionCache;
  projectDir: string;
}

/** The file that declares an npm package's types, in `node_modules` or in Deno's cache. */
export function resolvePackage(
  written: string,
  specifier: PackageSpecifier,
  importer: string,
  resolver: PackageResolver,
  inputs: Inputs,
): string | undefined {
  const { name, subpath } = specifier;
  // An import map's name for a package is also its folder's, where Deno fills node_modules.
  const names = written.includes(":") ? [] : [written];
  for (const each of new Set([...names, name + subpath])) {
    const path = resolveAsNode(each, importer, resolver);
    if (path) return path;
  }
  const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
  const fallback = { ...specifier, name: types, range: undefined };
  for (const each of [specifier, fallback]) {
    const dir = findCachedPackage(each, importer, resolver.projectDir, inputs);
    const path = dir && resolveInFolder(dir, subpath, resolver.options);
    if (path) return path;
  }
  return undefined;
}

/** TypeScript's own resolution, where it leads to types. */
export function resolveAsNode(
  specifier: string,
  importer: string,
  { options, host, cache }: PackageResolver,
): string | undefined {
  return declarationsOf(
    loadTypeScript()
      .resolveModuleName(specifier, importer, options, host, cache),
  );
}

/** TypeScript finds packages only in `node_modules`, so it is shown one that holds this folder. */
function resolveInFolder(
  dir: string,
  subpath: string,
  options: ts.CompilerOptions,
): string | undefined {
  const pretended = join(dir, "node_modules", "cached");
  const real = (path: string): string =>
    resolve(path).startsWith(pretended)
      ? dir + resolve(path).slice(pretended.length)
      : path;
  const host: ts.ModuleResolutionHost = {
    fileExists: (path) => isFile(real(path)),
    readFile: (path) => textOfFile(real(path)),
    directoryExists: (path) =>
      resolve(path) === dirname(pretended) ||
      isFolder(real(path)),
    realpath: real,
  };
  const importer = join(dir, "importer.ts");
  return declarationsOf(
    loadTypeScript()
      .resolveModuleName(`cached${subpath}`, importer, options, host),
  );
}

function declarationsOf(
  { resolvedModule }: ts.ResolvedModuleWithFailedLookupLocations,
): string | undefined {
  const path = resolvedModule?.resolvedFileName;
  return path && /\.[mc]?tsx?$/.test(path) ? path : undefined;
}
