import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { OutputSettings } from "@safeql/codegen/internal";
import { DENO_CONFIGS, foldersUpFrom } from "../files/find_config.ts";
import { untilInvalidated } from "../files/invalidate.ts";
import { statOf } from "../files/stat_of.ts";
import type { QueryConnection } from "../queries/query_paths.ts";
import { asRecord, type Inputs, manifestIn } from "../typescript/manifests.ts";
import { compilerOption, tsconfigChain } from "../typescript/tsconfig.ts";

/** How generated code fits into the project around it. */
export interface Conventions {
  /** The settings for the module at a path. */
  settingsFor(module: string): OutputSettings;
  /** The files whose content or absence decided them. */
  files: string[];
}

const DEFAULT_CLIENT = "@safeql/client";

/** Fills in what the config leaves out from the manifests at and above the folder of queries. */
export function findConventions(
  { queries, generate, types, engine }: QueryConnection,
): Conventions {
  const found = surroundingsOf(queries);
  const importExtension = generate.importExtension ?? found.importExtension;
  const clientModule = generate.clientModule?.startsWith(".")
    ? resolve(engine.projectDir, generate.clientModule)
    : generate.clientModule ?? found.clientModule;
  return {
    files: found.files,
    settingsFor(module) {
      const specifierOf = (from: string): string =>
        isAbsolute(from) ? relativeImport(from, module, importExtension) : from;
      return {
        ...generate,
        types,
        importExtension,
        customStyle: found.customStyle,
        clientModule: specifierOf(clientModule),
        specifierOf,
      };
    },
  };
}

/** How a script of the project imports a file. */
export function importSpecifier(file: string, script: string): string {
  const { importExtension } = surroundingsOf(dirname(script));
  return relativeImport(file, script, importExtension);
}

const surroundingsOf = untilInvalidated((queries) => {
  const inputs: Inputs = new Set();
  const folders = foldersUpFrom(queries);
  const nearest = <T>(
    find: (dir: string, inputs: Inputs) => T,
  ): T | undefined =>
    folders.reduce<T | undefined>(
      (found, dir) => found ?? find(dir, inputs),
      undefined,
    );
  return {
    clientModule: nearest(clientIn) ?? DEFAULT_CLIENT,
    importExtension: nearest(extensionIn) ?? ".js",
    customStyle: folders.some((dir) => setsStyle(dir, inputs)),
    files: [...inputs],
  };
});

/** The client is a package of its own on JSR, and an export of `safeql` on npm. Either may have an alias. */
function clientIn(dir: string, inputs: Inputs): string | undefined {
  const npm = manifestIn(dir, ["package.json"], inputs)?.json;
  const entries = Object.entries({
    ...asRecord(npm?.devDependencies),
    ...asRecord(npm?.dependencies),
    ...asRecord(manifestIn(dir, DENO_CONFIGS, inputs)?.json.imports),
  }).filter(([name]) => !name.endsWith("/"));
  const nameOf = (own: string, source: RegExp): string | undefined =>
    (entries.find(([name]) => name === own) ??
      entries.find(([, from]) => source.test(String(from))))?.[0];
  // A git URL or a path does not say what it installs.
  const installsOurs = ([name, from]: [string, unknown]): boolean =>
    /[:/]/.test(String(from)) &&
    manifestIn(join(dir, "node_modules", name), ["package.json"], inputs)?.json
        .name === "safeql";

  const client = nameOf(DEFAULT_CLIENT, /^jsr:@safeql\/client(?:@|$)/);
  const npmPackage =
    nameOf("safeql", /^npm:safeql(?:@[^/]*)?$|[:/\\]safeql-\d[^/\\]*\.tgz$/) ??
      (npm && entries.find(installsOurs)?.[0]);
  return client ?? (npmPackage && `${npmPackage}/client`);
}

function extensionIn(dir: string, inputs: Inputs): ".ts" | ".js" | undefined {
  if (manifestIn(dir, DENO_CONFIGS, inputs)) return ".ts";
  if (!manifestIn(dir, ["tsconfig.json"], inputs)) return undefined;
  const configs = tsconfigChain(dir, inputs);
  const allowed = compilerOption(configs, "allowImportingTsExtensions") ??
    compilerOption(configs, "rewriteRelativeImportExtensions");
  return allowed?.value ? ".ts" : ".js";
}

function setsStyle(dir: string, inputs: Inputs): boolean {
  const fmt = asRecord(manifestIn(dir, DENO_CONFIGS, inputs)?.json.fmt);
  return Object.keys(fmt).some((key) => key !== "include" && key !== "exclude");
}

/** How `module` imports a file, whose name may have been given with either extension or none. */
function relativeImport(
  file: string,
  module: string,
  extension: ".ts" | ".js",
): string {
  const stem = file.replace(/\.js$/, "");
  const source = [`${stem}.ts`, `${stem}.tsx`, join(file, "index.ts")]
    .find((path) => statOf(path)) ?? file;
  const target = extension === ".ts"
    ? source
    : source.replace(/(?:\.d)?\.([mc]?)tsx?$/, ".$1js");
  const path = relative(dirname(module), target).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}
