import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isFile } from "../files/stat_of.ts";
import { foldersUpFrom } from "../files/find_config.ts";
import { denoConfigs, localPackageFile, mapSpecifier } from "./deno_config.ts";
import {
  asRecord,
  asStrings,
  type Inputs,
  type Manifest,
  readManifest,
} from "./manifests.ts";
import { untilInvalidated } from "../files/invalidate.ts";
import {
  type PackageSpecifier,
  parsePackageSpecifier,
} from "./package_specifier.ts";
import { aliasedPaths, tsconfigChain } from "./tsconfig.ts";

export type ImportTarget =
  /** The user's own code. */
  | { kind: "file"; path: string }
  /** An npm package, whose declarations are left to the checker. */
  | { kind: "package"; specifier: PackageSpecifier }
  /** A `jsr:` or `https:` module, whose source we do not read. */
  | { kind: "remote"; specifier: string }
  /** Nothing on disk, though a `declare module` may describe it. */
  | { kind: "ambient" };

const AMBIENT: ImportTarget = { kind: "ambient" };

const answers = untilInvalidated((key) => {
  const [specifier, dir] = key.split("\0");
  const inputs: Inputs = new Set();
  return { target: findTarget(specifier, dir, inputs), inputs };
});

/**
 * Where an import leads, by Deno's import maps and workspaces, by tsconfig's `paths`, or by Node's rules.
 * Syntax and the checker both resolve here, so they see the same code.
 */
export function resolveImport(
  specifier: string,
  importer: string,
  inputs: Inputs,
): ImportTarget {
  const answer = answers(`${specifier}\0${dirname(importer)}`);
  for (const input of answer.inputs) inputs.add(input);
  return answer.target;
}

function findTarget(
  specifier: string,
  dir: string,
  inputs: Inputs,
): ImportTarget {
  const file = (...paths: (string | undefined)[]): ImportTarget | undefined => {
    const path = paths.flatMap((it) => it ? candidates(it) : [])
      .find((it) => inputs.add(it) && isFile(it));
    return path === undefined ? undefined : { kind: "file", path };
  };
  if (/^\.\.?(\/|$)/.test(specifier)) {
    return file(resolve(dir, specifier)) ?? AMBIENT;
  }
  const configs = denoConfigs(dir, inputs);
  const mapped = mapSpecifier(specifier, dir, configs, inputs) ?? specifier;
  if (isAbsolute(mapped)) return file(mapped) ?? AMBIENT;
  if (mapped.startsWith("file:///")) {
    return file(fileURLToPath(mapped)) ?? AMBIENT;
  }
  if (/^https?:/.test(mapped)) return { kind: "remote", specifier: mapped };

  const named = parsePackageSpecifier(mapped);
  const aliases = [...tsconfigChain(dir, inputs), ...configs];
  const own = file(...aliasedPaths(specifier, aliases)) ??
    file(named && localPackageFile(named, configs, inputs)) ??
    file(...subpathImport(mapped, dir, inputs)) ??
    file(...named ? linkedPackageFiles(named, dir, inputs) : []);
  if (own || !named) return own ?? AMBIENT;
  return named.registry === "jsr"
    ? { kind: "remote", specifier: mapped }
    : { kind: "package", specifier: named };
}

/** The files that a path may mean, in the order in which TypeScript tries them. */
function candidates(path: string): string[] {
  if (/\.[mc]?tsx?$/.test(path)) return [path];
  const [, stem, flavour] = /^(.*)\.([mc]?)jsx?$/s.exec(path) ?? [];
  if (stem !== undefined) {
    const endings = [`.${flavour}ts`, ".tsx", `.d.${flavour}ts`];
    return [...endings.map((ending) => stem + ending), path];
  }
  return [path, join(path, "index")].flatMap((base) =>
    [".ts", ".tsx", ".d.ts", ".js", ".jsx"].map((ending) => base + ending)
  );
}

/** `#db`, which the nearest `package.json` maps in `imports`. */
function subpathImport(
  specifier: string,
  dir: string,
  inputs: Inputs,
): string[] {
  if (!specifier.startsWith("#")) return [];
  for (const folder of foldersUpFrom(dir)) {
    const manifest = readManifest(join(folder, "package.json"), inputs);
    if (manifest) return entryPaths(specifier, manifest.json.imports, manifest);
  }
  return [];
}

/** A monorepo's own packages are links in `node_modules` to code that is not installed. */
function linkedPackageFiles(
  { name, subpath }: PackageSpecifier,
  dir: string,
  inputs: Inputs,
): string[] {
  for (const folder of foldersUpFrom(dir)) {
    const path = join(folder, "node_modules", name, "package.json");
    const manifest = readManifest(path, inputs);
    if (!manifest) continue;
    const { json } = manifest;
    const real = { json, dir: realpathSync(manifest.dir) };
    if (/[\\/]node_modules[\\/]/.test(real.dir)) return [];
    if (!json.exports) {
      const main = asStrings([json.types, json.main, "index"]);
      return (subpath ? [subpath] : main).map((it) => join(real.dir, it));
    }
    const isTable = Object.keys(asRecord(json.exports))[0]?.startsWith(".");
    const table = isTable ? json.exports : { ".": json.exports };
    return entryPaths(`.${subpath}`, table, real);
  }
  return [];
}

const CONDITIONS = ["types", "deno", "node", "import", "default"];

/** The paths that a `package.json`'s `imports` or `exports` offers for a key. Its patterns are as tsconfig's. */
function entryPaths(key: string, table: unknown, { dir }: Manifest): string[] {
  const targets = (entry: unknown): string[] =>
    typeof entry === "string" ? [entry] : Object.entries(asRecord(entry))
      .filter(([name]) => Array.isArray(entry) || CONDITIONS.includes(name))
      .flatMap(([, inner]) => targets(inner));
  const paths = Object.fromEntries(
    Object.entries(asRecord(table)).map(([name, it]) => [name, targets(it)]),
  );
  return aliasedPaths(key, [{ dir, json: { compilerOptions: { paths } } }]);
}
