import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { textOfFile } from "../files/file_cache.ts";
import { foldersUpFrom } from "../files/find_config.ts";
import { isFile } from "../files/stat_of.ts";
import { ON_DENO } from "../modules/import_module.ts";
import { findModuleFile, specifiersIn } from "../modules/scan_module.ts";
import { findCachedPackage } from "../typescript/deno_npm_cache.ts";
import type { Inputs } from "../typescript/manifests.ts";
import {
  type PackageSpecifier,
  parsePackageSpecifier,
} from "../typescript/package_specifier.ts";
import { resolveImport } from "../typescript/resolve_import.ts";

/** What an import in a migration, or in a file that it loads, is to run. */
export type Located =
  /** The user's own code. */
  | { kind: "file"; path: string }
  /** A package in a `node_modules`, which `specifier` reaches from a file in `dir`. */
  | { kind: "installed"; specifier: string; dir: string }
  /** A module that Deno has in its cache. */
  | { kind: "cached"; specifier: string }
  /** `name` is the package to install, if it is one. */
  | { kind: "missing"; name?: string };

/** pnpm keeps the dependencies of dependencies here, where npm would put them at the top. */
const PNPM_HOISTED = "node_modules/.pnpm";

export function locateImport(
  specifier: string,
  importer: string,
  inputs: Inputs,
): Located {
  const written = specifier.startsWith("file:///")
    ? fileURLToPath(specifier)
    : specifier;
  if (/^\.\.?(?:\/|$)/.test(written) || isAbsolute(written)) {
    return ownFile(resolve(dirname(importer), written), inputs);
  }
  const target = resolveImport(specifier, importer, inputs);
  switch (target.kind) {
    case "file":
      // Types are found before the code beside them.
      return ownFile(target.path.replace(/\.d\.([mc]?)ts$/, ".$1js"), inputs);
    case "package":
      return locatePackage(specifier, target.specifier, importer, inputs);
    case "remote":
      return ON_DENO
        ? { kind: "cached", specifier: target.specifier }
        : { kind: "missing" };
    case "ambient":
      return { kind: "missing" };
  }
}

/** The user's files that scripts import, at any depth, as far as their text tells. */
export function importedFiles(scripts: string[]): string[] {
  const files = new Set(scripts);
  for (const file of files) {
    for (const specifier of specifiersIn(textOfFile(file) ?? "")) {
      const found = locateImport(specifier, file, new Set());
      if (found.kind === "file") files.add(found.path);
    }
  }
  return [...files].slice(scripts.length);
}

function ownFile(written: string, inputs: Inputs): Located {
  const path = findModuleFile(written);
  inputs.add(path ?? dirname(written));
  return path ? { kind: "file", path } : { kind: "missing" };
}

function locatePackage(
  written: string,
  named: PackageSpecifier,
  importer: string,
  inputs: Inputs,
): Located {
  const { name, subpath } = named;
  // An import map's name for a package is also its folder's, where Deno fills node_modules.
  const names = new Set([parsePackageSpecifier(written)?.name ?? name, name]);
  const above = foldersUpFrom(dirname(importer));
  for (const dir of [...above, ...above.map((it) => join(it, PNPM_HOISTED))]) {
    for (const each of names) {
      const manifest = join(dir, "node_modules", each, "package.json");
      inputs.add(manifest);
      if (isFile(manifest)) {
        return { kind: "installed", specifier: each + subpath, dir };
      }
    }
  }
  const project = above.find((dir) => isFile(join(dir, "package.json")));
  const cached = ON_DENO && [dirname(importer), project ?? []].flat()
    .map((dir) => findCachedPackage(named, importer, dir, inputs))
    .find(Boolean);
  if (!cached) return { kind: "missing", name };
  const version = /\d+\.\d+\.\d+[^\\/_]*(?=(?:_\d+)?$)/.exec(cached)![0];
  return { kind: "cached", specifier: `npm:${name}@${version}${subpath}` };
}
