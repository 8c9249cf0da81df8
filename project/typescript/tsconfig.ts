import { join, resolve } from "node:path";
import { foldersUpFrom } from "../files/find_config.ts";
import {
  asRecord,
  asStrings,
  type Inputs,
  type Manifest,
  manifestIn,
  readManifest,
} from "./manifests.ts";

/** The `tsconfig.json` that governs a folder, then those that it extends or refers to, strongest first. */
export function tsconfigChain(dir: string, inputs: Inputs): Manifest[] {
  const chain = new Set<Manifest>();
  const add = (config: Manifest | undefined): void => {
    if (!config || chain.has(config)) return;
    chain.add(config);
    const { json } = config;
    // A config with no files of its own leaves the options to the ones that it refers to.
    const delegates = Array.isArray(json.files) && json.files.length === 0;
    const references = [delegates ? json.references : []].flat()
      .flatMap((reference) => asStrings(asRecord(reference).path));
    for (const name of [...asStrings(json.extends).reverse(), ...references]) {
      add(namedConfig(name, config.dir, inputs));
    }
  };
  for (const folder of foldersUpFrom(dir)) {
    add(manifestIn(folder, ["tsconfig.json", "jsconfig.json"], inputs));
    if (chain.size > 0) break;
  }
  return [...chain];
}

function namedConfig(
  name: string,
  dir: string,
  inputs: Inputs,
): Manifest | undefined {
  const bases = /^[./]|^\w:/.test(name)
    ? [resolve(dir, name)]
    : foldersUpFrom(dir).map((folder) => join(folder, "node_modules", name));
  for (const base of bases) {
    const found = base.endsWith(".json")
      ? readManifest(base, inputs)
      : readManifest(`${base}.json`, inputs) ??
        readManifest(join(base, "tsconfig.json"), inputs);
    if (found) return found;
  }
  return undefined;
}

/** The value of a compiler option, and the folder of the config that sets it. */
export function compilerOption(
  configs: Manifest[],
  name: string,
): { value: unknown; dir: string } | undefined {
  for (const { dir, json } of configs) {
    const value = asRecord(json.compilerOptions)[name];
    if (value !== undefined) return { value, dir };
  }
  return undefined;
}

/** The paths that `paths` and `baseUrl` offer for a specifier, in order. */
export function aliasedPaths(specifier: string, configs: Manifest[]): string[] {
  const baseUrl = compilerOption(configs, "baseUrl");
  const base = baseUrl && resolve(baseUrl.dir, String(baseUrl.value));
  const paths = compilerOption(configs, "paths");
  const matches = Object.entries(asRecord(paths?.value)).flatMap(
    ([pattern, targets]) => {
      const [prefix, suffix] = pattern.split("*");
      const fits = suffix === undefined
        ? specifier === prefix
        : specifier.length >= pattern.length - 1 &&
          specifier.startsWith(prefix) && specifier.endsWith(suffix);
      const star = specifier.slice(
        prefix.length,
        specifier.length - (suffix?.length ?? 0),
      );
      return fits ? [{ prefix, star, targets: asStrings(targets) }] : [];
    },
  );
  const [best] = matches.sort((a, b) => b.prefix.length - a.prefix.length);
  return [
    ...best?.targets.map((target) =>
      resolve(base ?? paths!.dir, target.split("*").join(best.star))
    ) ?? [],
    ...base ? [resolve(base, specifier)] : [],
  ];
}
