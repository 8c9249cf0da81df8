import { dirname, join, resolve, sep } from "node:path";
import { DENO_CONFIGS, foldersUpFrom } from "../files/find_config.ts";
import { entriesOf } from "../files/read_folder.ts";
import {
  asRecord,
  asStrings,
  type Inputs,
  type Manifest,
  manifestIn,
  readManifest,
} from "./manifests.ts";
import type { PackageSpecifier } from "./package_specifier.ts";

/** The `deno.json` files that govern a folder, nearest first: its own, and its workspace's. */
export function denoConfigs(dir: string, inputs: Inputs): Manifest[] {
  const configs: Manifest[] = [];
  for (const folder of foldersUpFrom(dir)) {
    const config = manifestIn(folder, DENO_CONFIGS, inputs);
    if (!config) continue;
    if (configs.length === 0 || config.json.workspace) configs.push(config);
    if (config.json.workspace) break;
  }
  return configs;
}

/** What the import maps make of a specifier in `dir`: an absolute path, or another specifier. */
export function mapSpecifier(
  specifier: string,
  dir: string,
  configs: Manifest[],
  inputs: Inputs,
): string | undefined {
  for (const config of configs) {
    const [file] = asStrings(config.json.importMap);
    const map = file && !config.json.imports
      ? readManifest(resolve(config.dir, file), inputs)
      : config;
    if (!map) continue;
    const scopes = Object.entries(asRecord(map.json.scopes))
      .filter(([scope]) =>
        (dir + sep).startsWith(join(resolve(map.dir, scope), sep))
      )
      .sort(([a], [b]) => b.length - a.length)
      .map(([, imports]) => imports);
    for (const imports of [...scopes, map.json.imports]) {
      const target = lookUp(specifier, asRecord(imports));
      if (target === undefined) continue;
      return target.startsWith(".") ? resolve(map.dir, target) : target;
    }
  }
  return undefined;
}

/** The longest key wins. One that names a package stands for that package's subpaths too. */
function lookUp(
  specifier: string,
  imports: Record<string, unknown>,
): string | undefined {
  const [key] = Object.keys(imports).filter((key) =>
    key === specifier ||
    (key.endsWith("/") && specifier.startsWith(key)) ||
    (specifier.startsWith(`${key}/`) && /^(npm|jsr):/.test(`${imports[key]}`))
  ).sort((a, b) => b.length - a.length);
  const [target] = key === undefined ? [] : asStrings(imports[key]);
  return target && target + specifier.slice(key.length);
}

/** The file that a specifier means, if its package is a member of the workspace or is linked to it. */
export function localPackageFile(
  { name, subpath }: PackageSpecifier,
  configs: Manifest[],
  inputs: Inputs,
): string | undefined {
  const inFolders = (dirs: string[]): Manifest[] =>
    dirs.flatMap((dir) => manifestIn(dir, DENO_CONFIGS, inputs) ?? []);
  const linked = inFolders(
    configs.flatMap(({ dir, json }) =>
      asStrings(json.links).map((link) => resolve(dir, link))
    ),
  );
  const roots = [...configs, ...linked];
  const members = inFolders(roots.flatMap((it) => memberFolders(it, inputs)));
  const found = [...roots, ...members].find(({ json }) => json.name === name);
  const exports = found?.json.exports;
  const [file] = asStrings(
    typeof exports === "string" && subpath === ""
      ? exports
      : asRecord(exports)[`.${subpath}`],
  );
  return file && resolve(found!.dir, file);
}

function memberFolders({ dir, json }: Manifest, inputs: Inputs): string[] {
  const members = asRecord(json.workspace).members ?? json.workspace;
  return asStrings(members).flatMap((member) => {
    const path = resolve(dir, member);
    if (!member.endsWith("*")) return [path];
    const parent = dirname(path);
    inputs.add(parent);
    return entriesOf(parent).map(({ name }) => join(parent, name));
  });
}
