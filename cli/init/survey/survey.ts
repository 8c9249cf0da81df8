import { existsSync } from "node:fs";
import { basename, dirname, join, posix, relative, sep } from "node:path";
import { parse } from "jsonc-parser";
import { memoize } from "@safeql/core/internal/text";
import { importsIn, packageOf } from "@safeql/lint/internal";
import {
  DENO_CONFIGS,
  foldersUpFrom,
  isCheckout,
  isSchemaSqlFile,
  isScript,
  listFiles,
  repositoryOf,
  textOfFile,
} from "@safeql/project/internal";

/** What is in a folder that is to become a project. Paths start there, and have forward slashes. */
export interface Survey {
  dir: string;
  sqlFiles: string[];
  scripts: string[];
  /** Scripts that a bundler or a minifier wrote. They are not among `scripts`. */
  bundles: string[];
  /** SQLite databases, going by their names. */
  databases: string[];
  folders: string[];
  /** The folders that have a manifest. */
  packages: string[];
  /** The packages that its manifests list. */
  dependencies: Set<string>;
  /** Its `deno.json` or `deno.jsonc`, or the one that governs it. Absolute. */
  denoConfig?: string;
  runtime: "deno" | "node";
  /** A file's text, or nothing if it is missing or cannot be read. */
  read(path: string): string;
  /** The packages that a script imports, whatever names its import map gives them. */
  importsOf(script: string): string[];
}

const MANIFESTS = [...DENO_CONFIGS, "package.json", "import_map.json"];

/** Looks through a folder, less what git ignores and the projects inside it. */
export function surveyFolder(dir: string): Survey {
  const isManifest = (path: string): boolean =>
    MANIFESTS.includes(basename(path));
  const isDatabase = (path: string): boolean =>
    /\.(?:db|sqlite3?)$/i.test(path);
  const listing = listFiles(
    dir,
    (path) =>
      [isScript, isSchemaSqlFile, isManifest, isDatabase].some((is) =>
        is(path)
      ),
    (path, isFolder) => isFolder && isOtherProject(path),
  );
  const others = [...listing.configs.keys()].filter((folder) => folder !== dir);
  const own = (paths: string[]): string[] =>
    paths.filter((path) =>
      !others.some((it) => (path + sep).startsWith(it + sep))
    )
      .map((path) => relative(dir, path).replaceAll(sep, "/"));
  const files = own(listing.files);
  const read = memoize((path: string) => textOfFile(join(dir, path)) ?? "");

  const home =
    foldersUpFrom(dir).find((folder) =>
      [...DENO_CONFIGS, "package.json", ".git"].some((name) =>
        existsSync(join(folder, name))
      )
    ) ?? dir;
  const denoConfig = DENO_CONFIGS.map((name) => join(home, name))
    .find((path) => existsSync(path));
  const packageJson = join(home, "package.json");
  const isNode = !denoConfig &&
    (existsSync(packageJson) || !("Deno" in globalThis));
  const manifests = [
    ...files.filter(isManifest).map(read),
    ...[denoConfig, packageJson].map((path) =>
      path && dirname(path) !== dir ? textOfFile(path) ?? "" : ""
    ),
  ];
  const isBundle = memoize((path: string) =>
    /\.[cm]?js$/.test(path) && isMinified(read(path))
  );
  const aliases = new Map(manifests.flatMap(aliasesIn));
  return {
    dir,
    sqlFiles: files.filter(isSchemaSqlFile),
    scripts: files.filter((it) => isScript(it) && !isBundle(it)),
    bundles: files.filter(isBundle),
    databases: files.filter(isDatabase),
    folders: own(listing.folders),
    packages: files.filter(isManifest).map(posix.dirname),
    dependencies: new Set(manifests.flatMap(dependenciesIn)),
    denoConfig,
    runtime: isNode ? "node" : "deno",
    read,
    importsOf: (script) =>
      importsIn(read(script)).map((name) => aliases.get(name) ?? name),
  };
}

/** A worktree or a clone. A submodule may hold the schema. */
function isOtherProject(dir: string): boolean {
  return isCheckout(dir) &&
    !/[\\/]modules[\\/]/.test(repositoryOf(dir)!.gitDir);
}

function isMinified(text: string): boolean {
  const long = text.split("\n").filter((line) => line.length > 1000);
  return long.join("").length > text.length / 4 && text.length > 20_000;
}

/** Whether one of a survey's paths is another, or lies in it. */
export function isUnder(path: string, folder: string): boolean {
  return folder === "." || `${path}/`.startsWith(`${folder}/`);
}

/** One of a survey's paths, and each folder that it lies in, the nearest first. */
export function foldersAround(path: string): string[] {
  return path === "." ? [path] : [path, ...foldersAround(posix.dirname(path))];
}

/** The folder of the package that a path is in. */
export function homeOf(path: string, { packages }: Survey): string {
  return foldersAround(path).find((it) => packages.includes(it)) ?? ".";
}

function dependenciesIn(manifest: string): string[] {
  const { dependencies, devDependencies } = parse(manifest) ?? {};
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return [...names, ...aliasesIn(manifest).map(([, name]) => name)];
}

/** Each name in an import map, or alias among the dependencies, with the package that it stands for. */
function aliasesIn(manifest: string): [string, string][] {
  const { dependencies, devDependencies, imports } = parse(manifest) ?? {};
  return Object.entries({ ...dependencies, ...devDependencies, ...imports })
    .filter(([, target]) => /^(?:npm|jsr|https):/.test(String(target)))
    .map(([name, target]) => [packageOf(name), packageOf(String(target))]);
}
