import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { resolveModulePath } from "exsolve";
import stripJsonComments from "strip-json-comments";
import type { OutputSettings } from "@safeql/codegen/internal";
import { foldersUpFrom } from "../../project/find_config.ts";
import type { QueryConnection } from "../query_paths.ts";

/** How generated code fits into the project around it. */
export interface Conventions {
  /** The settings for the module at a path. */
  settingsFor(module: string): OutputSettings;
  /** The files whose content or absence decided them. */
  files: string[];
}

/** The parts that matter here of `deno.json`, `package.json` and `tsconfig.json`. */
interface Manifest {
  name?: string;
  imports?: Record<string, unknown>;
  dependencies?: Record<string, unknown>;
  devDependencies?: Record<string, unknown>;
  fmt?: Record<string, unknown>;
  extends?: string | string[];
  compilerOptions?: Record<string, unknown>;
}

interface Folder {
  dir: string;
  deno?: Manifest;
  npm?: Manifest;
}

type Read = (path: string) => Manifest | undefined;

const DEFAULT_CLIENT = "@safeql/client";

/** Fills in what the config leaves out from the manifests at and above the folder of queries. */
export function findConventions(connection: QueryConnection): Conventions {
  const files = new Set<string>();
  const read: Read = (path) => {
    files.add(path);
    try {
      const text = readFileSync(path, "utf8").replace(/^\ufeff/, "");
      return JSON.parse(stripJsonComments(text, { trailingCommas: true }));
    } catch {
      return undefined;
    }
  };
  const folders = foldersUpFrom(connection.queries).map((dir): Folder => ({
    dir,
    deno: read(join(dir, "deno.json")) ?? read(join(dir, "deno.jsonc")),
    npm: read(join(dir, "package.json")),
  }));
  const { generate, types } = connection;
  const named = generate.clientModule?.startsWith(".")
    ? resolve(connection.engine.projectDir, generate.clientModule)
    : generate.clientModule;
  const clientModule = named ??
    folders.flatMap((folder) => clientIn(folder, read) ?? [])[0] ??
    DEFAULT_CLIENT;
  const importExtension = generate.importExtension ??
    folders.flatMap(({ dir, deno }) =>
      deno ? ".ts" : extensionOfTsconfig(join(dir, "tsconfig.json"), read) ?? []
    )[0] ?? ".js";
  const customStyle = folders.some(({ deno }) =>
    Object.keys(deno?.fmt ?? {}).some((key) => !/^(in|ex)clude$/.test(key))
  );
  return {
    files: [...files],
    settingsFor(module) {
      const specifierOf = (from: string): string =>
        isAbsolute(from) ? relativeImport(from, module, importExtension) : from;
      return {
        ...generate,
        types,
        importExtension,
        customStyle,
        clientModule: specifierOf(clientModule),
        specifierOf,
      };
    },
  };
}

/** The client is a package of its own on JSR, and an export of `safeql` on npm. Either may have an alias. */
function clientIn({ dir, deno, npm }: Folder, read: Read): string | undefined {
  const entries = Object.entries({
    ...npm?.devDependencies,
    ...npm?.dependencies,
    ...deno?.imports,
  }).filter(([name]) => !name.endsWith("/"));
  const nameOf = (own: string, source: RegExp): string | undefined =>
    (entries.find(([name]) => name === own) ??
      entries.find(([, from]) => source.test(String(from))))?.[0];
  // A git URL or a path does not say what it installs.
  const isInstalledAs = ([name, from]: [string, unknown]): boolean =>
    /[:/]/.test(String(from)) &&
    read(join(dir, "node_modules", name, "package.json"))?.name === "safeql";
  const npmPackage =
    nameOf("safeql", /^npm:safeql(?:@[^/]*)?$|[:/\\]safeql-\d[^/\\]*\.tgz$/) ??
      (npm && entries.find(isInstalledAs)?.[0]);
  return nameOf(DEFAULT_CLIENT, /^jsr:@safeql\/client(?:@|$)/) ??
    (npmPackage && `${npmPackage}/client`);
}

function extensionOfTsconfig(
  path: string,
  read: Read,
): ".ts" | ".js" | undefined {
  const options = compilerOptions(path, read, []);
  if (!options) return undefined;
  return options.allowImportingTsExtensions ??
      options.rewriteRelativeImportExtensions
    ? ".ts"
    : ".js";
}

/** A tsconfig's options, over those of the files that it extends. */
function compilerOptions(
  path: string,
  read: Read,
  children: string[],
): Record<string, unknown> | undefined {
  const config = children.includes(path) ? undefined : read(path);
  if (!config) return undefined;
  const inherited = [config.extends ?? []].flat().map((name) => {
    const base = /^\./.test(name) || isAbsolute(name)
      ? [name, `${name}.json`].map((name) => resolve(dirname(path), name))
        .find((path) => path.endsWith(".json") && existsSync(path))
      : resolveModulePath(name, {
        from: path,
        suffixes: ["", ".json", "/tsconfig.json"],
        try: true,
      });
    return base && compilerOptions(base, read, [...children, path]);
  });
  return Object.assign({}, ...inherited, config.compilerOptions);
}

/** How `module` imports a file, whose name may have been given with either extension or none. */
function relativeImport(
  file: string,
  module: string,
  extension: ".ts" | ".js",
): string {
  const stem = file.replace(/\.js$/, "");
  const source = [`${stem}.ts`, `${stem}.tsx`, join(file, "index.ts")]
    .find((path) => existsSync(path)) ?? file;
  const target = extension === ".ts"
    ? source
    : source.replace(/(?:\.d)?\.([mc]?)tsx?$/, ".$1js");
  const path = relative(dirname(module), target).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}
