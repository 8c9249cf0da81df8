import { readdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import process from "node:process";
import { once } from "@safeql/core/internal/text";
import { denoConfigs } from "./deno_config.ts";
import { loadSemver } from "./load_libraries.ts";
import { asRecord, asStrings, type Inputs, readManifest } from "./manifests.ts";
import { untilInvalidated } from "../files/invalidate.ts";
import {
  type PackageSpecifier,
  parsePackageSpecifier,
} from "./package_specifier.ts";

// With no node_modules, Deno keeps each npm package in <its cache>/npm/<registry>/<name>/<version>.

const namesIn = untilInvalidated((dir): string[] => {
  try {
    return readdirSync(dir);
  } catch {
    return [];
  }
});

const npmFolder = once((): string | undefined => {
  try {
    const { DENO_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
    if (DENO_DIR) return resolve(DENO_DIR, "npm");
    const folder = process.platform === "darwin" ? "Library/Caches" : ".cache";
    const caches = XDG_CACHE_HOME ??
      (process.platform === "win32"
        ? LOCALAPPDATA
        : HOME && join(HOME, folder));
    return caches && resolve(caches, "deno", "npm");
  } catch {
    // Deno was run without permission to read the environment.
    return undefined;
  }
});

/** The folder of the cached package that holds a file, if one does. */
export function cachedPackageOf(path: string): string | undefined {
  const root = npmFolder();
  const native = resolve(path);
  if (!root || !native.startsWith(root + sep)) return undefined;
  const parts = native.slice(root.length + 1).split(sep);
  const version = parts.findIndex((it, at) => at > 1 && /^\d+\.\d+\./.test(it));
  return version < 0 ? undefined : join(root, ...parts.slice(0, version + 1));
}

/** The folder in Deno's cache of the version that the importer, or its project's lock file, asks for. */
export function findCachedPackage(
  specifier: PackageSpecifier,
  importer: string,
  projectDir: string,
  inputs: Inputs,
): string | undefined {
  const root = npmFolder();
  const configs = denoConfigs(projectDir, inputs);
  const owner = cachedPackageOf(importer);
  // What some other project left in the cache says nothing about one that does not use it.
  if (!root || !(owner || specifier.registry || configs.length > 0)) return;
  const { name, range = "*" } = specifier.registry
    ? specifier
    : declaredDependency(specifier, owner ?? projectDir, inputs) ?? {};
  if (name === undefined) return undefined;

  const folders = new Map<string, string>();
  for (const registry of namesIn(root)) {
    const folder = join(root, registry, name);
    inputs.add(folder);
    for (const it of namesIn(folder)) folders.set(it, join(folder, it));
  }
  const lock = configs.length > 0 &&
    readManifest(join(configs.at(-1)!.dir, "deno.lock"), inputs);
  const locked = Object.keys(asRecord(lock && lock.json.npm))
    .filter((key) => key.startsWith(`${name}@`))
    .map((key) => key.slice(name.length + 1).split("_")[0])
    .filter((version) => folders.has(version));
  if (folders.size === 0) return undefined;
  const { maxSatisfying, validRange } = loadSemver();
  const wanted = validRange(range) ?? "*";
  const version = maxSatisfying(locked, wanted) ??
    maxSatisfying([...folders.keys()], wanted);
  return version ? folders.get(version) : undefined;
}

function declaredDependency(
  { name }: PackageSpecifier,
  dir: string,
  inputs: Inputs,
): Partial<PackageSpecifier> | undefined {
  const json = readManifest(join(dir, "package.json"), inputs)?.json ?? {};
  const [range] = asStrings(
    [json.dependencies, json.peerDependencies, json.devDependencies]
      .map((list) => asRecord(list)[name]),
  );
  if (range === undefined && json.name !== name) return undefined;
  return range?.startsWith("npm:")
    ? parsePackageSpecifier(range)
    : { name, range: range ?? asStrings(json.version)[0] };
}
